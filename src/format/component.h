/* What a [Component] node means, and where the names in a file lead. */
#pragma once

#include "document/snapshot.h"
#include "document/text-map.h"
#include "format/keywords.h"

typedef enum {
  IBIS_PIN_KIND_SIGNAL,
  IBIS_PIN_KIND_POWER,
  IBIS_PIN_KIND_GND,
  IBIS_PIN_KIND_NC,
  IBIS_PIN_KIND_CIRCUIT_CALL,
} IbisPinKind;

/* Tells a reserved model name from an ordinary one. */
IbisPinKind ibis_pin_kind(IbisText model_name);

/* From each name in a table's first column to its first row. @table may be NULL. Free it. */
IbisTextMap *ibis_table_index(const IbisNode *table);

/* From each pin in either column of a [Diff Pin] to its first row. @table may be NULL. Free it. */
IbisTextMap *ibis_diff_pin_index(const IbisNode *table);

/* The [Model] or [Model Selector] called @name, or NULL. */
const IbisNode *ibis_find_model_or_selector(const IbisSnapshot *snapshot, IbisText name);

typedef struct {
  IbisText name;
  IbisText signal;
  IbisText model_name; /* as written */
  IbisPinKind kind;
  const IbisNode *selector; /* NULL unless the pin names one */
  const IbisNode *model;    /* a selector's default; NULL for a reserved or undefined name */
  double resistance;        /* the pin's own value, or else the typ value of [Package] */
  double inductance;
  double capacitance;
} IbisPin;

/* What applies to one row of a [Pin] table. */
IbisPin ibis_pin_resolve(const IbisSnapshot *snapshot, const IbisNode *pin_table, guint row);

/* A node, or one of its rows. */
typedef struct {
  const IbisNode *node; /* NULL for nowhere */
  int row;              /* -1 for the node itself */
} IbisPlace;

/* The top-level keywords whose names @referent can mean, ending with 0. The list is empty for pins
 * and buses, which are rows. */
const IbisKeywordId *ibis_referent_keywords(IbisReferent referent);

/* Whether @name, standing in @field, refers to something and is not a reserved word. */
gboolean ibis_is_reference(const IbisField *field, IbisText name);

typedef struct {
  const IbisNode *node;
  const IbisField *field;
  IbisText name;
  const IbisParam *param; /* or NULL */
  int row;                /* or -1; with no subparameter either, the name is the argument */
  int column;             /* or -1 */
} IbisReference;

typedef void (*IbisReferenceFunc)(const IbisReference *reference, gpointer user_data);

/* Visits each name in @node itself that refers to something. */
void ibis_node_for_each_reference(const IbisNode *node, IbisReferenceFunc func, gpointer user_data);

/* The same, without the columns that refer to @skipped. */
void ibis_node_for_each_reference_but(const IbisNode *node, IbisReferent skipped,
                                      IbisReferenceFunc func, gpointer user_data);

/* Where @name leads, when it stands in @field of node @from. */
IbisPlace ibis_reference_target(const IbisSnapshot *snapshot, const IbisNode *from,
                                const IbisField *field, IbisText name);

/* Every IbisPlace that names the top-level node @target, in file order: the pins and selectors
 * that use a model, the models that add a submodel. Unref it. */
GArray *ibis_references_to(const IbisSnapshot *snapshot, const IbisNode *target);
