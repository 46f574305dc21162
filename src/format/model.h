/* What a [Model] or [Submodel] node means. */
#pragma once

#include "document/snapshot.h"
#include "format/keywords.h"

typedef enum {
  IBIS_MODEL_RECEIVES = 1 << 0,
  IBIS_MODEL_PULLS_UP = 1 << 1,
  IBIS_MODEL_PULLS_DOWN = 1 << 2,
  IBIS_MODEL_DRIVES = IBIS_MODEL_PULLS_UP | IBIS_MODEL_PULLS_DOWN, /* test for either bit */
  IBIS_MODEL_DISABLES = 1 << 3, /* a driver that has a high-impedance state */
  IBIS_MODEL_ECL = 1 << 4,
  IBIS_MODEL_TERMINATOR = 1 << 5,
  IBIS_MODEL_SERIES = 1 << 6,
  IBIS_MODEL_SWITCH = 1 << 7,
  IBIS_MODEL_TRUE_DIFFERENTIAL = 1 << 8,
} IbisModelTraits;

/* The legal Model_type values, NULL-terminated. */
extern const char *const ibis_model_types[];

/* What the Model_type implies; 0 if it is missing or unknown. */
IbisModelTraits ibis_model_traits(const IbisNode *model);

/* The Model_type or Submodel_type as written; absent if there is none. */
IbisText ibis_model_type(const IbisNode *model);

/* The voltage of the rail that a table of @model is tabulated against. @table_id is [Pullup],
 * [Pulldown], a clamp, an ISSO table, [Rgnd] or [Rpower]. An NA corner takes typ. NaN when the
 * model gives no supply. */
double ibis_model_reference(const IbisNode *model, IbisKeywordId table_id, IbisCorner corner);

/* Whether that table's voltage is the reference minus the pad's, rather than the reverse. */
gboolean ibis_model_table_is_flipped(const IbisNode *model, IbisKeywordId table_id);

/* The [Model] whose supplies apply to @node: the one that holds it or, within a [Submodel], the
 * first that adds it. NULL if there is none. */
const IbisNode *ibis_model_for_node(const IbisSnapshot *snapshot, const IbisNode *node);

typedef struct {
  double resistance;
  double voltage;
} IbisFixture;

/* The resistive load of a [Rising Waveform] or [Falling Waveform]; NaN for what is missing. */
IbisFixture ibis_waveform_fixture(const IbisNode *waveform, IbisCorner corner);
