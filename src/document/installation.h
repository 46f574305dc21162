/* The files that come with the programs. They are found from the running program's folder, so that
 * they serve in a build folder, and in a prefix that has been moved. */
#pragma once

#include <glib.h>

/* The path of @name in the first of @folders that has it, or NULL. The list ends with NULL, and is
 * relative to the program's folder. Free it. */
char *ibis_installation_find(const char *const *folders, const char *name);
