# A program sees one thread, however many run it: a loop is split only where it gives what it would give in order.

"""
    Threads.nthreads()
    Threads.threadid()
    Threads.maxthreadid()

Always 1, so code that keeps a partial result for each thread stays right.
"""
nthreads(pool::Symbol=:default) = 1
threadid() = 1
maxthreadid() = 1
