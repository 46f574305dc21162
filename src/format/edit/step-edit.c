#include "format/edit/step-edit.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "document/line-edit.h"

static gboolean
is_separator(char c) {
  return ibis_is_blank(c) || c == '=' || c == '/';
}

static IbisText
next_token(IbisText *rest) {
  const char *start = rest->data;
  const char *end = ibis_text_end(*rest);
  while (start < end && is_separator(*start))
    start++;
  const char *stop = start;
  while (stop < end && !is_separator(*stop))
    stop++;
  *rest = ibis_text_between(stop, end);
  return stop > start ? ibis_text_between(start, stop) : (IbisText){0};
}

/* Also gives the end of the section's last value. */
static IbisText
find_value(const IbisStep *section, const char *name, const char **end) {
  IbisText rest = section->text;
  *end = ibis_text_end(rest);
  for (;;) {
    IbisText key = next_token(&rest);
    IbisText value = next_token(&rest);
    if (!value.data || ibis_text_is(key, name))
      return value;
    *end = ibis_text_end(value);
  }
}

IbisText
ibis_step_value(const IbisStep *step, const char *name) {
  const char *end = NULL;
  return step->kind == IBIS_STEP_SECTION ? find_value(step, name, &end) : step->name;
}

static const char *
find_fault(const IbisStep *step, const char *name, IbisText value) {
  if (step->kind != IBIS_STEP_SECTION)
    return value.length == 0 ? _("A pin or node needs a name.") : NULL;
  double number = NAN;
  IbisNumberStatus status = ibis_number_parse(value, &number);
  if (status == IBIS_NUMBER_NA || value.length == 0 || memchr(value.data, '/', value.length))
    return _("Type a number, or 0 for none.");
  if (status != IBIS_NUMBER_OK)
    return ibis_number_fault(status);
  return number < 0 && g_str_equal(name, "Len") ? _("A length cannot be negative.") : NULL;
}

IbisSnapshot *
ibis_step_set(IbisSnapshot *snapshot, const IbisNode *node, const IbisStep *step, const char *name,
              const char *value, GError **error) {
  const char *fault = find_fault(step, name, ibis_text(value));
  if (fault) {
    ibis_refuse(error, "%s", fault);
    return NULL;
  }
  if (!ibis_value_fits(node->section, step->text.data, value, FALSE, error))
    return NULL;

  const char *end = NULL;
  IbisText old = step->kind == IBIS_STEP_SECTION ? find_value(step, name, &end) : step->name;
  g_autoptr(IbisEdit) edit = ibis_edit_new(snapshot);
  if (old.data) {
    ibis_edit_replace_aligned(edit, node->section, old, ibis_text(value));
  } else {
    g_autofree char *added = g_strdup_printf(" %s=%s", name, value);
    ibis_edit_replace(edit, node->section, (IbisText){end, 0}, ibis_text(added));
  }
  return ibis_edit_apply(edit);
}
