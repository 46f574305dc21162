/* Temporary folders that only their owner can enter. */
#pragma once

#include <glib.h>

/* The absolute path of a new one, whose name mentions @purpose. */
char *ibis_scratch_new(const char *purpose, GError **error);

/* Removes it with all that it holds, following no link, and frees @folder. */
void ibis_scratch_free(char *folder);
