/* The pages visited, for Back and Forward. */
#pragma once

#include "app/shell/target.h"

typedef struct IbiscopeTrail IbiscopeTrail;

/* It starts at the file's page. */
IbiscopeTrail *ibiscope_trail_new(void);
void ibiscope_trail_free(IbiscopeTrail *trail);

IbiscopeTarget ibiscope_trail_current(const IbiscopeTrail *trail);

/* Another spot on the current page replaces the current step; another page adds one. */
void ibiscope_trail_visit(IbiscopeTrail *trail, IbiscopeTarget target);

/* @steps is -1 for Back and 1 for Forward. */
gboolean ibiscope_trail_can_move(const IbiscopeTrail *trail, int steps);
void ibiscope_trail_move(IbiscopeTrail *trail, int steps);

/* Carries every step across an edit. */
void ibiscope_trail_follow(IbiscopeTrail *trail, const IbisSnapshot *snapshot,
                           const IbisSnapshot *old);
