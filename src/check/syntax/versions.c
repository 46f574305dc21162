/* What the file uses, against the version that it declares. */
#include "check/syntax/versions.h"

#include "check/check.h"
#include "format/model.h"
#include "format/version.h"

#define FIRST_VERSION 11
#define FIRST_UNCHECKED_VERSION 60

enum {
  TOO_NEW,
  UNCHECKED
};

static const IbisRule rules[] = {
  [TOO_NEW] = {"version-too-low", IBIS_SEVERITY_ERROR, "4", N_("Newer than [IBIS Ver]"),
               N_("A reader accepts only what existed in the version that the file declares. Raise "
                  "[IBIS Ver]: later versions accept all that earlier ones do.")},
  [UNCHECKED] = {"version-unchecked", IBIS_SEVERITY_NOTE, NULL,
                 N_("Later version, checked in part"),
                 N_("The rules come from IBIS 5.0 and the changes approved for 5.1. In a later "
                    "file, newer keywords are checked only for their place and form, and a limit "
                    "that may have been lifted gives a warning instead of an error.")},
  {0},
};

IbisVersion
ibis_model_type_since(const IbisNode *node) {
  IbisModelTraits traits = ibis_node_is(node, IBIS_KW_MODEL) ? ibis_model_traits(node) : 0;

  if (traits & IBIS_MODEL_TRUE_DIFFERENTIAL)
    return 41;
  if (traits & IBIS_MODEL_SERIES)
    return 30;
  return traits & (IBIS_MODEL_ECL | IBIS_MODEL_TERMINATOR) ? 20 : 0;
}

static void
check_since(IbisCheck *check, IbisSite site, const char *name, IbisVersion since) {
  /* What exactly arrived in 4.0 and in 5.1 is not confirmed. */
  gboolean is_doubtful = since == 40 || since == 51 || ibis_check_version(check) >= 51;

  ibis_check_report_as(check, &rules[TOO_NEW],
                       is_doubtful ? IBIS_SEVERITY_WARNING : IBIS_SEVERITY_ERROR, site,
                       _("%s needs IBIS %s, but the file declares %s."), name,
                       IBIS_VERSION_TEXT(since), IBIS_VERSION_TEXT(ibis_check_version(check)));
}

static void
check_columns(IbisCheck *check, const IbisNode *node, IbisVersion version) {
  for (guint column = 0;
       node->keyword->body == IBIS_BODY_TABLE && node->keyword->columns[column].name; column++) {
    const IbisField *field = &node->keyword->columns[column];

    for (guint row = 0; field->since > version && row < node->n_rows; row++) {
      if (ibis_node_cell(node, row, column).data) {
        check_since(check, ibis_at_cell(node, row, column), field->name, field->since);
        break;
      }
    }
  }
}

static void
check_node(IbisCheck *check, const IbisNode *node) {
  IbisVersion version = MAX(ibis_check_version(check), FIRST_VERSION);

  for (const IbisNode *parent = node->parent; parent; parent = parent->parent)
    if (parent->keyword->since > version)
      return;
  if (node->keyword->since > version) {
    g_autofree char *name = g_strdup_printf("[%s]", node->keyword->name);

    check_since(check, ibis_at_node(node), name, node->keyword->since);
    return;
  }
  for (const IbisParam *param = node->params; param && param < node->params + node->n_params;
       param++)
    if (param->field && param->field->since > version)
      check_since(check, ibis_at_param(node, param), param->field->name, param->field->since);
  if (ibis_model_type_since(node) > version) {
    g_autofree char *name = g_strdup_printf("Model_type %s", IBIS_SHOW(ibis_model_type(node)));

    check_since(check, ibis_at_param(node, ibis_node_param(node, "Model_type")), name,
                ibis_model_type_since(node));
  }
  check_columns(check, node, version);
}

static void
list_unchecked(GString *list, gboolean *listed, const IbisNode *node) {
  const IbisKeyword *keyword = node->keyword;

  if ((keyword->flags & IBIS_KEYWORD_UNCONFIRMED) && !(keyword->flags & IBIS_KEYWORD_CLOSES) &&
      !listed[keyword->id])
    g_string_append_printf(list, "%s[%s]", list->len ? ", " : "", keyword->name);
  listed[keyword->id] = TRUE;
}

static void
note_unchecked(IbisCheck *check, const IbisSnapshot *snapshot, const char *path) {
  const IbisNode *declaration = ibis_snapshot_first(snapshot, IBIS_KW_IBIS_VER);
  IbisVersion version = ibis_snapshot_version(snapshot);
  gboolean listed[IBIS_N_KEYWORDS] = {0};
  g_autoptr(GString) list = g_string_new(NULL);

  if (version < FIRST_UNCHECKED_VERSION || !declaration)
    return;
  for (guint i = 0; i < ibis_snapshot_n_sections(snapshot); i++)
    for (const IbisNode *node = ibis_snapshot_section(snapshot, i)->nodes; node;
         node = ibis_node_walk(node, NULL))
      list_unchecked(list, listed, node);
  if (list->len > 0)
    ibis_check_report(check, &rules[UNCHECKED], ibis_at_argument(declaration),
                      _("Rules that were added after IBIS 5.1 are not checked in this %s file, nor "
                        "is the meaning of %s."),
                      IBIS_VERSION_TEXT(version), list->str);
  else
    ibis_check_report(check, &rules[UNCHECKED], ibis_at_argument(declaration),
                      _("Rules that were added after IBIS 5.1 are not checked in this %s file."),
                      IBIS_VERSION_TEXT(version));
}

static const IbisVisitor visitors[] = {{IBIS_EVERY_KEYWORD, check_node}, {0}};

const IbisFamily ibis_versions_family = {rules, visitors, .check_file = note_unchecked};
