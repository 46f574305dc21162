#include "document/scratch.h"

#include <ftw.h>
#include <glib/gstdio.h>

#define MAX_OPEN_FOLDERS 16

char *
ibis_scratch_new(const char *purpose, GError **error) {
  g_autofree char *pattern = g_strdup_printf("ibiscope-%s-XXXXXX", purpose);
  g_autofree char *folder = g_dir_make_tmp(pattern, error);

  return folder ? g_canonicalize_filename(folder, NULL) : NULL;
}

static int
remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  g_remove(path);
  return 0;
}

void
ibis_scratch_free(char *folder) {
  nftw(folder, remove_entry, MAX_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
  g_free(folder);
}
