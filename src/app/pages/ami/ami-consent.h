/* Which libraries the user has agreed to run. It is kept in memory only, until the program ends.
 * Libraries go about as tables from a path to the checksum of its contents. */
#pragma once

#include <adwaita.h>

GHashTable *ibiscope_ami_libraries_new(void);

/* A copy, for a worker thread. Unref it. */
GHashTable *ibiscope_ami_consent_copy(void);

/* Warns of @libraries over the window, and only if the user agrees remembers them and calls
 * @accepted with @object, should that still live. */
void ibiscope_ami_consent_ask(GHashTable *libraries, GCallback accepted, gpointer object);
