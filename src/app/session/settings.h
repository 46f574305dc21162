/* The user's stored choices. */
#pragma once

#include <gio/gio.h>

/* NULL where the schema cannot be found: choices then last only as long as the caller keeps them.
 */
GSettings *ibiscope_settings_new(void);
