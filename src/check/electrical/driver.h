/* A driving [Model] in one corner, with the curves that several rules need. */
#pragma once

#include "analysis/driving-state.h"
#include "analysis/load-line.h"
#include "check/electrical/table.h"

typedef struct {
  IbisCheck *check;
  const IbisNode *model;
  IbisCorner corner;
  IbisCurve low; /* the summed curves */
  IbisCurve high;
  /* FALSE when the I-V tables cannot say where this corner settles: one is missing, lacks the
   * corner or has the wrong sign, a rail or submodel is unknown, or [External Model] rules. */
  gboolean has_levels;
  /* A schedule or a triggered submodel switches currents that the summed curves lack. */
  gboolean is_staged;
  IbisCurve scratch; /* for any rule to load a table into */
} IbisDriver;

void ibis_driver_load(IbisDriver *driver, IbisCorner corner);
void ibis_driver_clear(IbisDriver *driver);

void ibis_check_combined(IbisDriver *driver);
void ibis_check_waveforms(IbisDriver *driver);
void ibis_check_vmeas(IbisDriver *driver);
void ibis_check_ramp_agreement(IbisDriver *driver);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(IbisDriver, ibis_driver_clear)
