/* First drafts of the tables that a component lacks, for its author to correct. A function that
 * returns a snapshot makes one undo step, and adds to the table where there is one already. A file
 * older than the keyword has its [IBIS Ver] raised. It fails, with IBIS_ERROR_NOT_FOUND, for a
 * component without pins. */
#pragma once

#include "document/edit.h"
#include "format/signal-pair.h"

/* Each supply signal becomes a bus. A signal pin draws from the ground bus and the power bus with
 * the most pins; but first from a power bus whose name spells its model's voltage, as VDD_1V8 does,
 * and then from buses that are named as supplies for I/O, as VDDQ and VSSIO are. */
IbisSnapshot *ibis_draft_pin_mapping(IbisSnapshot *snapshot, const IbisNode *component,
                                     GError **error);

/* Adds to @component's [Pin Mapping], if it has one, a row for each pin that it lacks, on the buses
 * that pins of the same supply signal or model already use. Returns how many. */
guint ibis_edit_add_missing_mapping_rows(IbisEdit *edit, const IbisNode *component);

/* @pairs are among those of ibis_component_propose_pairs(). Their values are left to the defaults.
 */
IbisSnapshot *ibis_draft_diff_pin(IbisSnapshot *snapshot, const IbisNode *component,
                                  const IbisPinPair *pairs, guint n_pairs, GError **error);
