#include "format/ami/settings.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "format/ami/values.h"

#define MAX_SUGGESTION_DISTANCE 2

struct IbisAmiSettings {
  GHashTable *values; /* by path */
  IbisAmiCorner corner;
};

static const char *const corner_names[] = {"typ", "slow", "fast", NULL};

const char *
ibis_ami_corner_name(IbisAmiCorner corner) {
  return corner_names[corner];
}

gboolean
ibis_ami_corner_parse(const char *name, IbisAmiCorner *corner, GError **error) {
  int index = ibis_text_choice(ibis_text(name), corner_names);

  if (index < 0)
    return ibis_refuse(error, _("“%s” is not a corner. The corners are typ, slow and fast."), name);
  *corner = index;
  return TRUE;
}

IbisAmiSettings *
ibis_ami_settings_new(void) {
  IbisAmiSettings *settings = g_new0(IbisAmiSettings, 1);

  settings->values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  return settings;
}

static void
copy_value(gpointer path, gpointer value, gpointer values) {
  g_hash_table_insert(values, g_strdup(path), g_strdup(value));
}

IbisAmiSettings *
ibis_ami_settings_copy(const IbisAmiSettings *settings) {
  IbisAmiSettings *copy = ibis_ami_settings_new();

  if (settings) {
    g_hash_table_foreach(settings->values, copy_value, copy->values);
    copy->corner = settings->corner;
  }
  return copy;
}

void
ibis_ami_settings_free(IbisAmiSettings *settings) {
  g_hash_table_unref(settings->values);
  g_free(settings);
}

gboolean
ibis_ami_settings_set(IbisAmiSettings *settings, const IbisAmiEntry *parameter, const char *value,
                      GError **error) {
  g_autofree char *path = ibis_ami_path(parameter);

  if (parameter->usage == IBIS_AMI_USAGE_OUT)
    return ibis_refuse(
      error, _("%s cannot be set: its Usage is Out, so the model gives its value."), path);

  char *spelt = ibis_ami_validate(parameter, value, error);

  if (spelt)
    g_hash_table_insert(settings->values, g_steal_pointer(&path), spelt);
  return spelt != NULL;
}

/* A name given without its branches counts as nearest. */
static const IbisAmiEntry *
nearest_parameter(const IbisAmiFile *file, IbisText wanted) {
  const IbisAmiEntry *nearest = NULL;
  guint least = MAX_SUGGESTION_DISTANCE + 1;

  for (guint i = 0; i < file->n_parameters; i++) {
    g_autofree char *path = ibis_ami_path(file->parameters[i]);
    guint distance = ibis_text_equal(file->parameters[i]->name, wanted)
                       ? 0
                       : ibis_text_distance(wanted, ibis_text(path), MAX_SUGGESTION_DISTANCE);

    if (distance < least) {
      nearest = file->parameters[i];
      least = distance;
    }
  }
  return nearest;
}

static void
set_unknown_error(const IbisAmiFile *file, const char *path, GError **error) {
  const IbisAmiEntry *nearest = nearest_parameter(file, ibis_text(path));
  g_autofree char *meant = nearest ? ibis_ami_path(nearest) : NULL;

  if (meant)
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
                _("There is no parameter “%s”. Did you mean “%s”?"), path, meant);
  else
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("There is no parameter “%s”."), path);
}

gboolean
ibis_ami_settings_assign(IbisAmiSettings *settings, const IbisAmiFile *file, const char *assignment,
                         GError **error) {
  const char *equals = strchr(assignment, '=');

  if (!equals)
    return ibis_refuse(error, _("“%s” gives no value. Write BRANCH.NAME=VALUE."), assignment);

  g_autofree char *path = g_strstrip(g_strndup(assignment, equals - assignment));
  const IbisAmiEntry *parameter = ibis_ami_find(file, path);

  if (!parameter)
    set_unknown_error(file, path, error);
  return parameter && ibis_ami_settings_set(settings, parameter, equals + 1, error);
}

void
ibis_ami_settings_reset(IbisAmiSettings *settings, const IbisAmiEntry *parameter) {
  if (parameter) {
    g_autofree char *path = ibis_ami_path(parameter);

    g_hash_table_remove(settings->values, path);
  } else {
    g_hash_table_remove_all(settings->values);
    settings->corner = IBIS_AMI_CORNER_TYP;
  }
}

void
ibis_ami_settings_set_corner(IbisAmiSettings *settings, IbisAmiCorner corner) {
  settings->corner = corner;
}

IbisAmiCorner
ibis_ami_settings_corner(const IbisAmiSettings *settings) {
  return settings ? settings->corner : IBIS_AMI_CORNER_TYP;
}

static const char *
own_value(const IbisAmiSettings *settings, const IbisAmiEntry *parameter) {
  if (!settings || g_hash_table_size(settings->values) == 0 ||
      parameter->usage == IBIS_AMI_USAGE_OUT)
    return NULL;

  g_autofree char *path = ibis_ami_path(parameter);
  const char *value = g_hash_table_lookup(settings->values, path);
  g_autofree char *valid = value ? ibis_ami_validate(parameter, value, NULL) : NULL;

  return valid ? value : NULL;
}

static GArray *
file_tokens(const IbisAmiEntry *parameter, IbisAmiCorner corner) {
  GArray *tokens = g_array_new(FALSE, FALSE, sizeof(IbisAmiToken));
  const IbisAmiToken *token = ibis_ami_default(parameter);

  if (ibis_ami_has_cells(parameter))
    return g_array_append_vals(tokens, parameter->values, parameter->n_values);
  if (parameter->format == IBIS_AMI_FORMAT_CORNER && corner != IBIS_AMI_CORNER_TYP &&
      corner < parameter->n_values)
    token = &parameter->values[corner];
  return g_array_append_vals(tokens, token, token ? 1 : 0);
}

GArray *
ibis_ami_settings_tokens(const IbisAmiSettings *settings, const IbisAmiEntry *parameter) {
  const char *value = own_value(settings, parameter);

  return value ? ibis_ami_split_value(parameter, value)
               : file_tokens(parameter, ibis_ami_settings_corner(settings));
}

char *
ibis_ami_settings_value(const IbisAmiSettings *settings, const IbisAmiEntry *parameter) {
  g_autoptr(GArray) tokens = ibis_ami_settings_tokens(settings, parameter);
  g_autoptr(GString) text = g_string_new(NULL);

  if (tokens->len == 0)
    return NULL;
  if (!ibis_ami_has_cells(parameter))
    return ibis_text_to_utf8(g_array_index(tokens, IbisAmiToken, 0).text);
  for (guint i = 0; i < tokens->len; i++) {
    if (i > 0)
      g_string_append_c(text, ' ');
    ibis_ami_append_token(text, &g_array_index(tokens, IbisAmiToken, i),
                          ibis_ami_value_type(parameter, i));
  }
  return ibis_text_to_utf8((IbisText){text->str, text->len});
}

double
ibis_ami_settings_number(const IbisAmiSettings *settings, const IbisAmiEntry *parameter) {
  g_autofree char *value = ibis_ami_settings_value(settings, parameter);

  return value ? ibis_ami_number(ibis_text(value)) : NAN;
}

gboolean
ibis_ami_settings_is_changed(const IbisAmiSettings *settings, const IbisAmiEntry *parameter) {
  const char *value = own_value(settings, parameter);

  if (!value)
    return FALSE;

  g_autoptr(GArray) own = ibis_ami_split_value(parameter, value);
  g_autoptr(GArray) given = file_tokens(parameter, settings->corner);

  for (guint i = 0; i < MIN(own->len, given->len); i++)
    if (!ibis_ami_same_value(ibis_ami_value_type(parameter, i),
                             g_array_index(own, IbisAmiToken, i).text,
                             g_array_index(given, IbisAmiToken, i).text))
      return TRUE;
  return own->len != given->len;
}

guint
ibis_ami_settings_n_changed(const IbisAmiSettings *settings, const IbisAmiFile *file) {
  guint count = 0;

  for (guint i = 0; i < file->n_parameters; i++)
    count += ibis_ami_settings_is_changed(settings, file->parameters[i]);
  return count;
}
