# prints: 3x5 sparse matrix with 0 nonzeros:
# prints: 3x5 sparse matrix with 3 nonzeros:
# prints:  [1, 1] = 1.0
# prints:  [2, 2] = 1.0
# prints:  [3, 3] = 1.0
# prints: 5x18 sparse matrix with 4 nonzeros:
# prints:  [1 ,  4] = 1
# prints:  [4 ,  7] = 2
# prints:  [5 ,  9] = 3
# prints:  [3 , 18] = -5
# prints: ([1, 4, 5, 3],[4, 7, 9, 18])
# prints: ([1, 4, 5, 3],[4, 7, 9, 18],[1, 2, 3, -5])
# prints: 2x2 sparse matrix with 2 nonzeros:
# prints:  [1, 1] = 1.0
# prints:  [2, 2] = 1.0
# prints: true
display(spzeros(3, 5))
display(speye(3, 5))
I = [1, 4, 3, 5]; J = [4, 7, 18, 9]; V = [1, 2, -5, 3];
S = sparse(I, J, V)
display(S)
display(findn(S))
display(findn_nzs(S))
display(sparse(eye(2)))
display(issparse(speye(5)))
