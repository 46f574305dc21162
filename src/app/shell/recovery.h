/* Offers the edits that an earlier run left unsaved. */
#pragma once

#include "app/shell/ibiscope-window.h"

/* Looks in the background for drafts of the file at @path, or of any file if that is NULL, and asks
 * about them one at a time. */
void ibiscope_offer_drafts(IbiscopeWindow *window, const char *path);
