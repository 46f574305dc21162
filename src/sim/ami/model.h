/* What the reference flows must know of an algorithmic model: its library, its parameter string
 * and its reserved parameters. Making one reads files, but never loads the library. */
#pragma once

#include "format/ami/settings.h"

/* Plain data that borrows nothing. Its owner may replace any field; the strings are g_free()d. */
typedef struct {
  char *name;           /* of the [Model] */
  char *library;        /* the path of the executable for this platform */
  char *parameter_file; /* the path of the .ami file */
  char *parameters_in;  /* AMI_parameters_in */
  gboolean init_returns_impulse;
  gboolean getwave_exists;
  gboolean use_init_output; /* AMI_GetWave adds to what AMI_Init did, as version 5.0 allows */
  guint64 ignore_bits;
  guint max_init_aggressors;
} IbisAmiModel;

typedef enum {
  IBIS_AMI_TX,
  IBIS_AMI_RX,
  IBIS_AMI_N_ROLES,
} IbisAmiRole;

/* The [Model] nodes of @snapshot that have an [Algorithmic Model] and whose Model_type suits @role.
 * Unref the array. */
GPtrArray *ibis_ami_models_for(const IbisSnapshot *snapshot, IbisAmiRole role);

/* Resolves FILE.ibs[:MODEL]. MODEL may be left out where only one model suits @role. @settings is
 * NULL, or a NULL-terminated list of BRANCH.NAME=VALUE. Blocks. */
IbisAmiModel *ibis_ami_model_open(const char *reference, IbisAmiRole role,
                                  const char *const *settings, GError **error);

/* Resolving in two steps, for a caller that has the parameter file open. The first blocks, and sets
 * only the name and the paths. The second refuses a @file that is NULL or has a fault of syntax. */
IbisAmiModel *ibis_ami_model_locate(const IbisNode *node, IbisAmiRole role, const char *ibs_path,
                                    GError **error);
gboolean ibis_ami_model_configure(IbisAmiModel *model, const IbisAmiFile *file,
                                  const IbisAmiSettings *settings, GError **error);

void ibis_ami_model_free(IbisAmiModel *model);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisAmiModel, ibis_ami_model_free)
