/* One thing in a form that can be edited, and what typing there does to the file. */
#pragma once

#include "document/snapshot.h"

typedef enum {
  IBISCOPE_VALUE_NONE,
  IBISCOPE_VALUE_ARGUMENT,
  IBISCOPE_VALUE_PARAM,
  IBISCOPE_VALUE_NEW_PARAM,
  IBISCOPE_VALUE_FREE_TEXT,
  IBISCOPE_VALUE_STEP,
  IBISCOPE_VALUE_AMI_WORD,
} IbiscopeValueKind;

typedef struct {
  IbiscopeValueKind kind;
  const IbisNode *node;
  IbisCorner corner; /* IBIS_CORNER_NONE for the whole value */
  const IbisParam *param;
  const IbisField *new_field; /* of a new subparameter; NULL until it has been named */
  guint step;            /* among those of a [Path Description], or the words of an .ami entry */
  const char *step_name; /* of the value in that step; static */
} IbiscopeValue;

/* Whether they have the same place in a form, which a new subparameter's name does not change. */
gboolean ibiscope_value_equal(const IbiscopeValue *a, const IbiscopeValue *b);

/* What @value of @old became in @snapshot. Its kind is NONE if it is gone. */
IbiscopeValue ibiscope_value_follow(IbiscopeValue value, const IbisSnapshot *snapshot,
                                    const IbisSnapshot *old);

/* Whether what is typed is the name of a new subparameter. */
gboolean ibiscope_value_needs_name(const IbiscopeValue *value);

/* Whether @node may have a subparameter that it does not have yet. */
gboolean ibiscope_node_takes_more_params(const IbisNode *node);

/* These return UTF-8, to be freed. The title is such as "C_comp min"; the hint is NULL where there
 * is nothing to explain. */
char *ibiscope_value_title(const IbiscopeValue *value);
char *ibiscope_value_hint(const IbiscopeValue *value);
char *ibiscope_value_written(const IbiscopeValue *value);
GStrv ibiscope_value_choices(const IbiscopeValue *value, const IbisSnapshot *snapshot);

/* Gives a new subparameter its name, or fails with the reason. */
gboolean ibiscope_value_name(IbiscopeValue *value, const char *name, GError **error);

/* The edited snapshot, or NULL with the reason. A new name reaches every reference. */
IbisSnapshot *ibiscope_value_set(const IbiscopeValue *value, IbisSnapshot *snapshot,
                                 const char *text, GError **error);
