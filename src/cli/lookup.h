/* Finds what the user named. A failure says what there is instead. */
#pragma once

#include "check/rule.h"
#include "document/snapshot.h"
#include "document/text-map.h"

/* The node whose keyword is on that line. */
const IbisNode *ibis_lookup_line(const IbisSnapshot *snapshot, guint line, GError **error);

/* The [Component] called @name, or every one if @name is NULL. Never empty. Unref the array. */
GPtrArray *ibis_lookup_components(const IbisSnapshot *snapshot, const char *name, GError **error);

/* The [Model] or [Submodel] called @name, or the default of the [Model Selector] so called. */
const IbisNode *ibis_lookup_model(const IbisSnapshot *snapshot, const char *name, GError **error);

const IbisRule *ibis_lookup_rule(const char *id, GError **error);

/* The first few keys of @names, joined for a message. Free it. */
char *ibis_list_names(const IbisTextMap *names);

/* Sets IBIS_ERROR_NOT_FOUND: the formatted sentence, then the one of @names that @name was likely
 * meant to be, or else the choices. */
void ibis_set_not_found(GError **error, const IbisTextMap *names, const char *name,
                        const char *format, ...) G_GNUC_PRINTF(4, 5);
