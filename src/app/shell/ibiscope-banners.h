/* What stands above an open file when its copy on disk, or its draft, needs the user's attention.
 * It also reloads an unedited file that has changed. */
#pragma once

#include "app/session/ibiscope-keeper.h"
#include "app/shell/ibiscope-editor.h"

#define IBISCOPE_TYPE_BANNERS (ibiscope_banners_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeBanners, ibiscope_banners, IBISCOPE, BANNERS, GtkBox)

/* @editor and @keeper must last as long as the banners. */
GtkWidget *ibiscope_banners_new(IbiscopeEditor *editor, IbiscopeKeeper *keeper);
