/* What the commands that change a file share. */
#pragma once

#include "cli/command.h"

typedef struct {
  char *output; /* free it */
  gboolean in_place;
} IbisDestination;

// clang-format off
#define IBIS_DESTINATION_OPTIONS(destination) \
  {"output", 'o', 0, IBIS_OPTION_TEXT, &(destination)->output, N_("The file to write"), N_("OUT")}, \
  {"in-place", 0, 0, G_OPTION_ARG_NONE, &(destination)->in_place, N_("Change FILE itself")}
// clang-format on

/* A usage error unless exactly one of the two options was given. */
gboolean ibis_destination_require(const IbisDestination *destination, GError **error);

const char *ibis_destination_path(const IbisDestination *destination, const IbisCall *call);

/* Writes @changed, unless that would replace the file of @original with itself. */
IbisExit ibis_destination_save(const IbisDestination *destination, const IbisCall *call,
                               const IbisSnapshot *original, const IbisSnapshot *changed,
                               GError **error);

/* The [Component] called @name or, if that is NULL, the only one. */
const IbisNode *ibis_lookup_one_component(const IbisSnapshot *snapshot, const char *name,
                                          GError **error);

/* The top-level node called @name that has one of @keyword_ids, which ends with 0. */
const IbisNode *ibis_lookup_root(const IbisSnapshot *snapshot, const guint *keyword_ids,
                                 const char *name, GError **error);

/* The keyword that a value of --table stands for; [Pin] for NULL. */
const IbisKeyword *ibis_lookup_pin_table(const char *table_name, GError **error);
