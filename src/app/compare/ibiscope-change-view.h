/* One difference in full: the overlay of a curve, or else the lines of both files. */
#pragma once

#include <adwaita.h>

#include "analysis/diff.h"

typedef enum {
  IBISCOPE_SIDE_OLD,
  IBISCOPE_SIDE_NEW,
  IBISCOPE_N_SIDES,
} IbiscopeSideId;

typedef struct {
  IbisSnapshot *snapshot;
  char *name;
  gboolean can_be_visited;
} IbiscopeSide;

#define IBISCOPE_TYPE_CHANGE_VIEW (ibiscope_change_view_get_type())
G_DECLARE_FINAL_TYPE(IbiscopeChangeView, ibiscope_change_view, IBISCOPE, CHANGE_VIEW, AdwBin)

/* It keeps nothing of its arguments. */
void ibiscope_change_view_show(IbiscopeChangeView *self, const IbisChange *change,
                               const IbiscopeSide sides[IBISCOPE_N_SIDES]);

/* 0 where that side has no place. */
guint ibiscope_change_line(const IbisChange *change, IbiscopeSideId side);
