/* Two children: a GtkScrolledWindow with a form, above a body. The form gets the height that it
 * needs at the present width, but never crowds out the body; without a visible body it gets all. */
#pragma once

#include <gtk/gtk.h>

#define IBISCOPE_TYPE_HEADED_VIEW (ibiscope_headed_view_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeHeadedView, ibiscope_headed_view, IBISCOPE, HEADED_VIEW, GtkWidget)
