#include "app/pages/form/form-fields.h"

#include <glib/gi18n.h>

#define SHOWN_DIGITS 5
#define NARROW_DIGITS 4
#define MAX_VALUE_BYTES 2000
#define MAX_NAMES 4
#define FIRST_CHILDREN 60
#define NANOSECOND 1e-9

/* An argument or a subparameter. */
typedef struct {
  const IbisNode *node;
  const IbisField *field; /* may be NULL */
  IbisText text;
  const double *value;
  const double *divisor;
} Value;

static char *
as_written(IbisText text) {
  if (text.length == 0)
    return g_strdup("—");
  if (text.length <= MAX_VALUE_BYTES)
    return ibis_text_to_utf8(text);
  return g_strdup(IBIS_SHOW(text));
}

static char *
ratio_text(const IbiscopeForm *form, double change, double time) {
  IbisNumberText slope = ibis_number_show(change / time * NANOSECOND, "", 3);
  if (form->is_narrow)
    return g_strdup(slope.string);
  return g_strdup_printf("%s / %s\n%s V/ns", IBIS_QUANTITY(change, "V"), IBIS_QUANTITY(time, "s"),
                         slope.string);
}

/* What is not a number, NA included, is shown as it was written. */
static char *
number_text(const IbiscopeForm *form, const Value *value, IbisCorner corner, IbisText written) {
  if (isnan(value->value[corner]))
    return as_written(written);
  if (value->field->type == IBIS_VALUE_RATIOS)
    return value->divisor && value->divisor[corner] > 0
             ? ratio_text(form, value->value[corner], value->divisor[corner])
             : as_written(written);
  const char *unit = value->field->unit ? value->field->unit : "";
  int digits = form->is_narrow ? NARROW_DIGITS : SHOWN_DIGITS;
  return g_strdup(ibis_number_show(value->value[corner], unit, digits).string);
}

static IbisPlace
find_package(const IbisSnapshot *snapshot, const char *const *names) {
  return (IbisPlace){
    ibis_snapshot_find(snapshot, IBIS_KW_DEFINE_PACKAGE_MODEL, ibis_text(names[0])), -1};
}

static IbiscopeFileLink *
package_link_new(IbisText name) {
  g_autofree char *missing = g_strdup_printf(
    _("Package model %s is defined neither in this file nor in a readable .pkg file beside it."),
    IBIS_SHOW(name));
  return ibiscope_file_link_new_search(".pkg", find_package, &name, 1, missing);
}

static void
add_value(IbiscopeForm *form, IbiscopeEntry entry, const Value *value) {
  IbisValueType type = value->field ? value->field->type : IBIS_VALUE_TEXT;
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  if (type == IBIS_VALUE_CORNERS || type == IBIS_VALUE_RATIOS) {
    IBIS_FOR_EACH_CORNER (corner)
      g_ptr_array_add(texts,
                      number_text(form, value, corner, ibis_text_word(value->text, (guint)corner)));
  } else if (type == IBIS_VALUE_NUMBER) {
    g_ptr_array_add(texts, number_text(form, value, IBIS_CORNER_TYP, value->text));
  } else {
    g_ptr_array_add(texts, as_written(value->text));
  }
  for (guint i = 0; i < texts->len; i++)
    entry.values[i] = texts->pdata[i];

  gboolean is_numeric = type == IBIS_VALUE_NUMBER || texts->len > 1;
  g_autofree char *tooltip =
    is_numeric ? g_strdup_printf(_("As written: %s"), IBIS_SHOW(value->text)) : NULL;
  entry.tooltip = tooltip;
  if (!is_numeric && value->field && value->field->refers_to != IBIS_REFERS_TO_NOTHING &&
      value->text.length)
    entry.value_leads_to = ibis_reference_target(ibiscope_page_get_snapshot(form->page),
                                                 value->node, value->field, value->text);
  gboolean is_package = value->field && value->field->refers_to == IBIS_REFERS_TO_PACKAGE_MODEL;
  g_autoptr(IbiscopeFileLink) link = is_package && value->text.length && !entry.value_leads_to.node
                                       ? package_link_new(value->text)
                                       : NULL;
  entry.value_follows = link;
  ibiscope_form_add(form, &entry);
}

/* Each of a few names gets an entry, so that each can be a link. */
static gboolean
add_names(IbiscopeForm *form, IbiscopeEntry entry, Value value) {
  guint n_names = ibis_text_count_words(value.text);
  if (!value.field || value.field->type != IBIS_VALUE_WORDS ||
      value.field->refers_to == IBIS_REFERS_TO_NOTHING || n_names < 2 || n_names > MAX_NAMES)
    return FALSE;
  IbisText rest = value.text;
  for (guint i = 0; i < n_names; i++, entry.name = "") {
    value.text = ibis_text_next_word(&rest);
    add_value(form, entry, &value);
  }
  return TRUE;
}

void
ibiscope_form_add_param(IbiscopeForm *form, const IbisNode *node, const IbisParam *param) {
  const IbisField *field = param->field;
  gboolean is_slope = form->is_narrow && field && field->type == IBIS_VALUE_RATIOS;
  g_autofree char *name =
    g_strconcat(field ? field->name : IBIS_SHOW(param->name), is_slope ? " (V/ns)" : "", NULL);
  IbiscopeEntry entry = {
    .name = name,
    .anchor = {.node = node, .param = param},
    .edits = {IBISCOPE_VALUE_PARAM, node, IBIS_CORNER_NONE, param},
  };
  Value value = {node, field, param->text, param->value, param->divisor};
  if (!add_names(form, entry, value))
    add_value(form, entry, &value);
}

void
ibiscope_form_add_params(IbiscopeForm *form, const IbisNode *node) {
  for (guint i = 0; i < MIN(node->n_params, IBISCOPE_MAX_ENTRIES); i++)
    ibiscope_form_add_param(form, node, &node->params[i]);
  if (node->n_params > IBISCOPE_MAX_ENTRIES) {
    guint count = node->n_params - IBISCOPE_MAX_ENTRIES;
    g_autofree char *text = g_strdup_printf(
      ngettext("%u more subparameter is not shown", "%u more subparameters are not shown", count),
      count);
    ibiscope_form_add(form, &(IbiscopeEntry){.name = "…", .values = {text}});
  }
  ibiscope_form_offer_params(form, node);
}

void
ibiscope_form_add_argument(IbiscopeForm *form, const IbisNode *node) {
  const IbisField *field = &node->keyword->argument;
  if (field->type == IBIS_VALUE_HEADINGS ||
      (field->type == IBIS_VALUE_NONE && node->argument.length == 0))
    return;

  gboolean is_own = node == ibiscope_page_get_node(form->page);
  IbisShownText name = ibis_text_show(ibis_node_keyword_name(node));
  IbiscopeEntry entry = {
    .name = name.string,
    .name_leads_to = is_own ? NULL : node,
    .anchor = {node, is_own ? IBISCOPE_ANCHOR_KEYWORD : IBISCOPE_ANCHOR_WHOLE},
    .edits = {IBISCOPE_VALUE_ARGUMENT, node, IBIS_CORNER_NONE},
  };
  add_value(form, entry, &(Value){node, field, node->argument, node->value, NULL});
}

gboolean
ibiscope_node_is_one_value(const IbisNode *node) {
  IbisValueType type = node->keyword->argument.type;
  return type != IBIS_VALUE_NONE && type != IBIS_VALUE_HEADINGS && !node->children &&
         node->n_params == 0 && node->n_rows == 0 &&
         (node->keyword->body == IBIS_BODY_NONE || node->keyword->body == IBIS_BODY_TEXT);
}

void
ibiscope_form_add_child_values(IbiscopeForm *form, const IbisNode *node) {
  guint count = 0;
  IBIS_FOR_EACH_CHILD (child, node)
    if (ibiscope_node_is_one_value(child) && count++ < IBISCOPE_MAX_ENTRIES)
      ibiscope_form_add_argument(form, child);
}

void
ibiscope_form_add_child_links(IbiscopeForm *form, const IbisNode *node,
                              gboolean (*is_shown)(const IbisNode *child)) {
  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(IbisPlace));
  IBIS_FOR_EACH_CHILD (child, node) {
    IbisPlace place = {child, -1};
    if (!ibiscope_node_is_one_value(child) && !(child->keyword->flags & IBIS_KEYWORD_CLOSES) &&
        !(is_shown && is_shown(child)))
      g_array_append_val(places, place);
  }
  ibiscope_form_add_links(form, _("Contains"), places, ibiscope_link_node_text, FIRST_CHILDREN);
}

void
ibiscope_form_add_help(IbiscopeForm *form, const IbisNode *node) {
  const char *help = node->keyword->help;
  ibiscope_form_add_remark(
    form, help ? _(help) : _("Ibiscope does not know this keyword, and keeps it as it is."),
    (IbiscopeAnchor){node});
}

void
ibiscope_form_add_stray_rows(IbiscopeForm *form, const IbisNode *node) {
  ibiscope_form_group(form, IBISCOPE_GROUP_SHEET, _("Unrecognised Lines"));
  for (guint row = 0; row < MIN(node->n_rows, IBISCOPE_MAX_ENTRIES); row++) {
    guint line = ibis_snapshot_line(ibiscope_page_get_snapshot(form->page), node->section,
                                    node->rows[row].line);
    g_autofree char *name = g_strdup_printf(_("Line %u"), line);
    g_autofree char *text = as_written(ibis_node_row(node, row));
    ibiscope_form_add(form, &(IbiscopeEntry){
                              .name = name,
                              .values = {text},
                              .anchor = {node, IBISCOPE_ANCHOR_ROW, NULL, (int)row},
                            });
  }
}
