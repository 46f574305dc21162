#include "config.h"

#include "document/installation.h"

char *
ibis_installation_find(const char *const *folders, const char *name) {
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *origin = program ? g_path_get_dirname(program) : g_strdup(BINDIR);

  for (; *folders; folders++) {
    g_autofree char *folder = g_canonicalize_filename(*folders, origin);
    g_autofree char *path = g_build_filename(folder, name, NULL);

    if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
      return g_steal_pointer(&path);
  }
  return NULL;
}
