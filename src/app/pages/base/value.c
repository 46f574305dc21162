#include "app/pages/base/value.h"

#include <glib/gi18n.h>

#include "app/pages/base/ami-words.h"
#include "document/error.h"
#include "document/value-edit.h"
#include "format/edit/cell-help.h"
#include "format/edit/rename.h"
#include "format/edit/step-edit.h"

gboolean
ibiscope_value_equal(const IbiscopeValue *a, const IbiscopeValue *b) {
  return a->kind == b->kind && a->node == b->node && a->param == b->param &&
         a->corner == b->corner && a->step == b->step && g_strcmp0(a->step_name, b->step_name) == 0;
}

/* The subparameter of @node with the name of @param, and as many of that name before it. */
static const IbisParam *
follow_param(const IbisNode *node, const IbisNode *old, const IbisParam *param) {
  guint n_before = 0;
  for (const IbisParam *earlier = old->params; earlier < param; earlier++)
    n_before += ibis_text_equal(earlier->name, param->name);
  for (guint i = 0; i < node->n_params; i++)
    if (ibis_text_equal(node->params[i].name, param->name) && n_before-- == 0)
      return &node->params[i];
  return NULL;
}

/* FALSE if the path no longer has that step. */
static gboolean
read_step(const IbiscopeValue *value, IbisStep *step) {
  g_autoptr(IbisPath) path = ibis_path_read(value->node, NULL);
  if (value->step >= path->steps->len)
    return FALSE;
  *step = g_array_index(path->steps, IbisStep, value->step);
  return TRUE;
}

IbiscopeValue
ibiscope_value_follow(IbiscopeValue value, const IbisSnapshot *snapshot, const IbisSnapshot *old) {
  const IbisNode *node = value.node ? ibis_snapshot_counterpart(snapshot, old, value.node) : NULL;
  if (!node || node->keyword != value.node->keyword)
    return (IbiscopeValue){0};
  if (value.param)
    value.param = follow_param(node, value.node, value.param);
  value.node = node;
  IbisStep step;
  if (value.kind == IBISCOPE_VALUE_STEP && !read_step(&value, &step))
    return (IbiscopeValue){0};
  if (value.kind == IBISCOPE_VALUE_AMI_WORD && !ibiscope_ami_word_exists(&value))
    return (IbiscopeValue){0};
  return value.kind == IBISCOPE_VALUE_PARAM && !value.param ? (IbiscopeValue){0} : value;
}

gboolean
ibiscope_value_needs_name(const IbiscopeValue *value) {
  return value->kind == IBISCOPE_VALUE_NEW_PARAM && !value->new_field;
}

static gboolean
can_add(const IbisNode *node, const IbisField *field) {
  return (field->flags & IBIS_FIELD_REPEATABLE) || !ibis_node_param(node, field->name);
}

gboolean
ibiscope_node_takes_more_params(const IbisNode *node) {
  for (const IbisField *field = node->keyword->params; field && field->name; field++)
    if (can_add(node, field))
      return TRUE;
  return FALSE;
}

static const IbisField *
field_of(const IbiscopeValue *value) {
  if (value->kind == IBISCOPE_VALUE_ARGUMENT)
    return &value->node->keyword->argument;
  return value->param ? value->param->field : value->new_field;
}

static gboolean
renames(const IbiscopeValue *value) {
  return value->kind == IBISCOPE_VALUE_ARGUMENT && ibis_node_can_rename(value->node);
}

char *
ibiscope_value_title(const IbiscopeValue *value) {
  if (value->kind == IBISCOPE_VALUE_AMI_WORD)
    return ibiscope_ami_word_title(value);
  if (ibiscope_value_needs_name(value))
    return g_strdup(_("New subparameter"));
  if (value->kind == IBISCOPE_VALUE_STEP)
    return g_strdup(value->step_name);
  const IbisField *field = value->kind == IBISCOPE_VALUE_ARGUMENT ? NULL : field_of(value);
  IbisText name = value->param ? value->param->name : ibis_node_keyword_name(value->node);
  return g_strjoin(" ", field ? field->name : IBIS_SHOW(name), ibis_corner_name(value->corner),
                   NULL);
}

char *
ibiscope_value_hint(const IbiscopeValue *value) {
  const IbisField *field = field_of(value);
  if (renames(value))
    return g_strdup(_("Every reference follows the new name."));
  if (!field)
    return NULL;
  gboolean is_whole = value->corner == IBIS_CORNER_NONE;
  if (field->type == IBIS_VALUE_RATIOS)
    return g_strdup(is_whole ? _("typ, min and max, each as dV/dt") : _("dV/dt, such as 1.2/0.3n"));
  return field->type == IBIS_VALUE_CORNERS && is_whole ? g_strdup(_("typ, min and max")) : NULL;
}

char *
ibiscope_value_written(const IbiscopeValue *value) {
  if (value->kind == IBISCOPE_VALUE_AMI_WORD)
    return ibiscope_ami_word_written(value);
  if (value->kind == IBISCOPE_VALUE_NEW_PARAM)
    return g_strdup("");
  IbisStep step;
  if (value->kind == IBISCOPE_VALUE_STEP && read_step(value, &step)) {
    IbisText written = ibis_step_value(&step, value->step_name);
    return written.data ? ibis_text_to_utf8(written) : g_strdup("");
  }
  IbisParam argument = {.field = field_of(value), .text = value->node->argument};
  const IbisParam *values = value->param ? value->param : &argument;
  IbisText text =
    value->corner == IBIS_CORNER_NONE ? values->text : ibis_param_word(values, value->corner);
  if (renames(value))
    text = ibis_node_name(value->node);
  return text.length > 0 ? ibis_text_to_utf8(text) : g_strdup("");
}

GStrv
ibiscope_value_choices(const IbiscopeValue *value, const IbisSnapshot *snapshot) {
  if (value->kind == IBISCOPE_VALUE_AMI_WORD)
    return ibiscope_ami_word_choices(value);
  if (field_of(value))
    return ibis_field_completions(snapshot, value->node, field_of(value));
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  if (ibiscope_value_needs_name(value))
    for (const IbisField *field = value->node->keyword->params; field->name; field++)
      if (can_add(value->node, field))
        g_strv_builder_add(names, field->name);
  return g_strv_builder_end(names);
}

gboolean
ibiscope_value_name(IbiscopeValue *value, const char *name, GError **error) {
  const IbisKeyword *keyword = value->node->keyword;
  int position = ibis_fields_find(keyword->params, ibis_text(name));
  if (position < 0)
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_INVALID_VALUE,
                _("[%s] has no subparameter called “%s”."), keyword->name, name);
  else if (!can_add(value->node, &keyword->params[position]))
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_INVALID_VALUE, _("%s is there already."),
                keyword->params[position].name);
  else
    value->new_field = &keyword->params[position];
  return value->new_field != NULL;
}

IbisSnapshot *
ibiscope_value_set(const IbiscopeValue *value, IbisSnapshot *snapshot, const char *text,
                   GError **error) {
  if (value->kind == IBISCOPE_VALUE_AMI_WORD)
    return ibiscope_ami_word_set(value, snapshot, text, error);
  if (renames(value))
    return ibis_rename_node(snapshot, value->node, text, error);
  IbisStep step;
  if (value->kind == IBISCOPE_VALUE_STEP && read_step(value, &step))
    return ibis_step_set(snapshot, value->node, &step, value->step_name, text, error);
  if (value->new_field)
    return ibis_param_add(snapshot, value->node, value->new_field, text, error);
  if (value->param)
    return ibis_param_set(snapshot, value->node, value->param, value->corner, text, error);
  return ibis_argument_set(snapshot, value->node, value->corner, text, error);
}
