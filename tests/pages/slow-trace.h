/* For a test that runs the whole application. That meets leaks of other libraries, and only a slow
 * trace can name those. Include it once in the program. */
#pragma once

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>

const char *
__asan_default_options(void) {
  return "fast_unwind_on_malloc=0:malloc_context_size=16";
}
#endif
