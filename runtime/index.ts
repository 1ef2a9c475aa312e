// What generated code imports. Compiled modules outlive releases, so a name here is never removed or changed.
