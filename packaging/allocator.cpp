// Routes operator new to mimalloc, since Windows' own heap makes the threads wait for each other.
#include <mimalloc-new-delete.h>
