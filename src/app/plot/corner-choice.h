/* Which corners the user wants to see, carried from plot to plot and from run to run. */
#pragma once

#include "plot/view.h"

/* A set of corners, with the bit 1 << corner for each. */
typedef guint IbiscopeCorners;

/* Hides what the user last hid, except the corners in @flagged. It hides nothing if that would
 * leave none of the corners of @figure. */
void ibiscope_corner_choice_apply(IbisView *view, const IbisFigure *figure,
                                  IbiscopeCorners flagged);

/* Takes the state of the corners in @chosen from @view, and keeps that of the others. */
void ibiscope_corner_choice_store(const IbisView *view, IbiscopeCorners chosen);
