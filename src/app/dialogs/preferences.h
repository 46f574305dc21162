/* What the user has arranged, under the keys of the settings schema. Values are held in memory and
 * written once they have stopped changing, so a drag may set one for every pixel. Without a schema
 * they last until the program ends. For the main thread only. */
#pragma once

#include <gtk/gtk.h>

/* Borrowed until @key is next set. NULL if it has no schema and has not been set. Here and below,
 * @key must be a static string. */
GVariant *ibiscope_preference_get(const char *key);

/* Takes a floating @value. */
void ibiscope_preference_set(const char *key, GVariant *value);

/* For a boolean whose default is false. */
gboolean ibiscope_preference_is_on(const char *key);
void ibiscope_preference_switch(const char *key, gboolean is_on);

/* Writes what is waiting, and blocks until it is stored. */
void ibiscope_preferences_flush(void);
