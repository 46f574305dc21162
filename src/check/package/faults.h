/* Turns what the readers of package data find malformed into findings. */
#pragma once

#include "check/check.h"
#include "format/package-fault.h"

/* A wrong form or bandwidth spoils every row, so the faults of one kind in one keyword make one
 * finding, at the first. */
typedef struct {
  IbisFaultSink sink;
  struct {
    IbisSpot spot;
    char *message;
    guint count;
  } kinds[IBIS_N_FAULT_KINDS];
  IbisText unknown_pin; /* the last reported, which the next matrix is likely to name again */
} IbisFaults;

/* @faults must not move afterwards. */
void ibis_faults_init(IbisFaults *faults);

/* Reports and frees what was gathered. Call it after reading each keyword. */
void ibis_faults_flush(IbisFaults *faults, IbisCheck *check);

extern const IbisFamily ibis_package_faults_family;
