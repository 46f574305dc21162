/* All that the pages show of a connector model at one size. It is worked out on a worker, and is
 * not changed after that. */
#pragma once

#include "analysis/connector-totals.h"
#include "analysis/value-table.h"
#include "format/connector/section.h"
#include "plot/pin-field.h"
#include "plot/topology.h"

typedef struct {
  IbisSnapshot *snapshot;
  IbisCnModel *model;
  GHashTable *sections;     /* from the node of each section in the chain to its IbisCnSection */
  IbisConnectorSizes sizes; /* all 0 where they cannot be told */
  IbisFieldSize size;
  IbisConnectorLayout *layout; /* or NULL, with an error */
  IbisConnectorTotal *totals;
  GError *error;
} IbiscopeStudy;

/* @size is brought within the model's ranges. All 0 asks for one that shows the swath well. */
IbiscopeStudy *ibiscope_study_new(IbisSnapshot *snapshot, const IbisNode *model,
                                  IbisFieldSize size);
IbiscopeStudy *ibiscope_study_ref(IbiscopeStudy *study);
void ibiscope_study_unref(IbiscopeStudy *study);

/* NULL where the file has no section of that name. */
const IbisCnSection *ibiscope_study_section(const IbiscopeStudy *study, IbisText name);

/* Below, a pin is an index into the layout's pins, or IBIS_NO_PIN. */
int ibiscope_study_nearest_pin(const IbiscopeStudy *study, IbisFieldPosition position);

/* These two need a layout. The field has the swath centred on @pin, and may be NULL. */
IbisValueTable *ibiscope_study_table(const IbiscopeStudy *study);
IbisPinField *ibiscope_study_field(const IbiscopeStudy *study, int pin);

/* The chain, with the values of @pin. The row of an element is its index among the model's links.
 */
IbisTopology *ibiscope_study_chain(const IbiscopeStudy *study, int pin);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbiscopeStudy, ibiscope_study_unref)
