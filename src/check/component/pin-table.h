/* A component's [Pin] table, indexed for the rules of the keywords that name its pins. */
#pragma once

#include "check/shortcuts.h"
#include "format/component.h"
#include "format/model.h"

typedef struct {
  IbisCheck *check;
  const IbisNode *node;   /* NULL if the component has no [Pin]; it then has no pins */
  const IbisCells *cells; /* NULL with @node */
  const IbisTextMap *rows;
  IbisTextMap *traits; /* by name of model or selector, filled on demand */
} IbisPinTable;

IbisPinTable *ibis_pin_table_new(IbisCheck *check, const IbisNode *component);
void ibis_pin_table_free(IbisPinTable *pins);

gboolean ibis_pin_table_has(const IbisPinTable *pins, IbisText pin);

/* These two are absent for a pin that is not listed. */
IbisText ibis_pin_table_signal(const IbisPinTable *pins, IbisText pin);
IbisText ibis_pin_table_model(const IbisPinTable *pins, IbisText pin);

/* The traits of all the models that @model_name can mean, together. 0 if none is known. */
IbisModelTraits ibis_pin_table_traits(IbisPinTable *pins, IbisText model_name);

/* The [Model] called @name, or those of the selector called so, as outlines: see
 * ibis_check_find_outline(). Unref the array. */
GPtrArray *ibis_check_find_models(IbisCheck *check, IbisText name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisPinTable, ibis_pin_table_free)
