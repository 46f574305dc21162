/* One run of algorithmic models, as data that a worker thread can have to itself. */
#pragma once

#include "format/ami/settings.h"
#include "sim/ami/run.h"

/* A model as the window has it, unsaved edits included. */
typedef struct {
  IbisSnapshot *snapshot;
  const IbisNode *model;    /* NULL where that end of the link has none */
  char *path;               /* of the .ibs file */
  IbisSnapshot *parameters; /* the .ami file's tab; NULL to read the file */
  IbisAmiSettings *settings;
} IbiscopeAmiSource;

void ibiscope_ami_source_clear(IbiscopeAmiSource *source);

typedef struct {
  IbiscopeAmiSource sources[IBIS_AMI_N_ROLES];
  IbisAmiRequest request; /* only its numbers and its flow */
  double loss;
  char *impulse_file;   /* NULL for a line of that loss */
  GHashTable *accepted; /* library paths, each with the checksum that the user agreed to */
  int thousandths;      /* of the run that are done; atomic */

  /* Afterwards just one of these is set. */
  IbisAmiResult *result;
  GError *error;
  GHashTable *unaccepted; /* like @accepted; nothing has been loaded */
} IbiscopeAmiJob;

/* Blocks. */
void ibiscope_ami_job_run(IbiscopeAmiJob *job, GCancellable *cancellable);
void ibiscope_ami_job_free(IbiscopeAmiJob *job);
