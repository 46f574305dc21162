/* One topic of a comparison: its plot, above a table of how far each source deviates. */
#pragma once

#include <adwaita.h>

#include "plot/compare/comparison.h"

#define IBISCOPE_TYPE_OVERLAY (ibiscope_overlay_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeOverlay, ibiscope_overlay, IBISCOPE, OVERLAY, AdwBin)

/* It keeps nothing of @comparison. */
void ibiscope_overlay_show(IbiscopeOverlay *self, const IbisComparison *comparison, guint topic);
