#pragma once

#include <glib.h>

/* Calls @release on another thread, unless @data is NULL. For whatever may be the last to hold a
 * file's contents: giving back the memory of a large file takes long enough to be felt. */
void ibiscope_release_in_thread(gpointer data, GDestroyNotify release);
