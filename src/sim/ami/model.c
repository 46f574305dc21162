#include "sim/ami/model.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "format/algorithmic.h"
#include "format/model.h"
#include "format/neighbours.h"
#include "format/open.h"
#include "sim/ami/host.h"

#define LAST_VERSION_WITH_USE_INIT_OUTPUT 50

static gboolean
suits_role(const IbisNode *model, IbisAmiRole role) {
  IbisModelTraits traits = ibis_model_traits(model);
  return traits == 0 || (traits & (role == IBIS_AMI_TX ? IBIS_MODEL_DRIVES : IBIS_MODEL_RECEIVES));
}

GPtrArray *
ibis_ami_models_for(const IbisSnapshot *snapshot, IbisAmiRole role) {
  GPtrArray *models = g_ptr_array_new();
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);
  for (guint i = 0; i < n_roots; i++)
    if (ibis_node_is(roots[i], IBIS_KW_MODEL) &&
        ibis_node_child(roots[i], IBIS_KW_ALGORITHMIC_MODEL) && suits_role(roots[i], role))
      g_ptr_array_add(models, (gpointer)roots[i]);
  return models;
}

static void
refuse_executables(const GArray *executables, const char *name, GError **error) {
  if (executables->len == 0) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
                _("Model %s has no [Algorithmic Model] with an Executable line."), name);
    return;
  }
  g_autoptr(GString) platforms = g_string_new(NULL);
  for (guint i = 0; i < executables->len; i++)
    g_string_append_printf(platforms, "%s%s", i ? ", " : "",
                           IBIS_SHOW(g_array_index(executables, IbisExecutable, i).platform));
  g_set_error(error, IBIS_AMI_HOST_ERROR, IBIS_AMI_HOST_ERROR_PLATFORM,
              _("Model %s has no library that can run on this computer. Its platforms are: %s. "
                "Ask its vendor for a %u-bit Linux library."),
              name, platforms->str, IBIS_HOST_BITS);
}

static char *
locate(const char *ibs_path, IbisText name, GError **error) {
  g_autofree char *path = ibis_neighbours_locate(ibs_path, name);
  if (path)
    return g_canonicalize_filename(path, NULL);
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
              _("The file %s, which [Algorithmic Model] names, is not beside %s."), IBIS_SHOW(name),
              IBIS_SHOW(ibis_text(ibs_path)));
  return NULL;
}

/* A string made from a guess at a broken tree could set the wrong parameters. */
static gboolean
check_tree(const IbisAmiFile *file, GError **error) {
  if (!file) {
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_IBIS, _("This is not an .ami file."));
    return FALSE;
  }
  if (file->tree->n_faults == 0)
    return TRUE;
  g_autofree char *message = ibis_ami_fault_message(file->tree->faults);
  return ibis_refuse(error, _("Line %u: %s"), file->tree->faults->line + 1, message);
}

static guint
reserved_count(const IbisAmiFile *file, const char *name) {
  return (guint)fmin(fmax(ibis_ami_reserved_number(file, name, 0), 0), G_MAXINT32);
}

static void
read_reserved(IbisAmiModel *model, const IbisAmiFile *file) {
  model->init_returns_impulse = ibis_ami_reserved_boolean(file, "Init_Returns_Impulse", TRUE);
  model->getwave_exists =
    ibis_ami_reserved_boolean(file, "GetWave_Exists", !model->init_returns_impulse);
  model->use_init_output = file->version <= LAST_VERSION_WITH_USE_INIT_OUTPUT &&
                           ibis_ami_reserved_boolean(file, "Use_Init_Output", TRUE);
  model->ignore_bits = reserved_count(file, "Ignore_Bits");
  model->max_init_aggressors = reserved_count(file, "Max_Init_Aggressors");
}

gboolean
ibis_ami_model_configure(IbisAmiModel *model, const IbisAmiFile *file,
                         const IbisAmiSettings *settings, GError **error) {
  if (!check_tree(file, error))
    return FALSE;
  g_free(model->parameters_in);
  model->parameters_in = ibis_ami_parameters_in(file, settings, IBIS_AMI_ONE_LINE);
  read_reserved(model, file);
  return TRUE;
}

static gboolean
read_parameters(IbisAmiModel *model, const char *const *assignments, GError **error) {
  g_autoptr(IbisSnapshot) snapshot = ibis_open_file(model->parameter_file, NULL, NULL, NULL, error);
  const IbisAmiFile *file = snapshot ? ibis_ami_file(snapshot) : NULL;
  if (!snapshot || !check_tree(file, error))
    return FALSE;
  g_autoptr(IbisAmiSettings) settings = ibis_ami_settings_new();
  for (; assignments && *assignments; assignments++)
    if (!ibis_ami_settings_assign(settings, file, *assignments, error))
      return FALSE;
  return ibis_ami_model_configure(model, file, settings, error);
}

IbisAmiModel *
ibis_ami_model_locate(const IbisNode *node, IbisAmiRole role, const char *ibs_path,
                      GError **error) {
  g_autoptr(IbisAmiModel) model = g_new0(IbisAmiModel, 1);
  model->name = ibis_text_to_utf8(ibis_node_name(node));
  g_autoptr(GArray) executables = ibis_executables_list(node);
  const IbisExecutable *executable = ibis_executables_choose(
    executables, role == IBIS_AMI_TX ? IBIS_EXECUTABLE_TX : IBIS_EXECUTABLE_RX, ibs_path);
  if (!executable) {
    refuse_executables(executables, model->name, error);
    return NULL;
  }
  model->parameter_file = locate(ibs_path, executable->parameters, error);
  model->library = model->parameter_file ? locate(ibs_path, executable->library, error) : NULL;
  return model->library ? g_steal_pointer(&model) : NULL;
}

/* @node is a [Model] of the file at @ibs_path. */
static IbisAmiModel *
resolve(const IbisNode *node, IbisAmiRole role, const char *ibs_path, const char *const *settings,
        GError **error) {
  g_autoptr(IbisAmiModel) model = ibis_ami_model_locate(node, role, ibs_path, error);
  if (model && !read_parameters(model, settings, error)) {
    g_autofree char *name = g_filename_display_basename(model->parameter_file);
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }
  return g_steal_pointer(&model);
}

static const IbisNode *
choose_model(const IbisSnapshot *snapshot, const char *name, IbisAmiRole role, GError **error) {
  const IbisNode *named =
    name ? ibis_snapshot_find(snapshot, IBIS_KW_MODEL, ibis_text(name)) : NULL;
  g_autoptr(GPtrArray) models = ibis_ami_models_for(snapshot, role);
  if (named || (!name && models->len == 1))
    return named ? named : models->pdata[0];

  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < models->len; i++)
    g_string_append_printf(names, "%s%s", i ? ", " : "",
                           IBIS_SHOW(ibis_node_name(models->pdata[i])));
  if (models->len == 0)
    g_set_error_literal(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
                        role == IBIS_AMI_TX
                          ? _("No model that drives has an [Algorithmic Model].")
                          : _("No model that receives has an [Algorithmic Model]."));
  else if (name)
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
                _("There is no model “%s”. The choices are: %s."), IBIS_SHOW(ibis_text(name)),
                names->str);
  else
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND,
                _("Name the model after a colon. The choices are: %s."), names->str);
  return NULL;
}

/* Both a path and a model's name may hold colons, so the longest path that exists is taken. NULL
 * where no model is named. */
static const char *
find_colon(const char *reference) {
  for (gsize length = strlen(reference); length > 0; length--) {
    if (reference[length] != ':' && reference[length] != '\0')
      continue;
    g_autofree char *path = g_strndup(reference, length);
    g_autoptr(GBytes) start = ibis_storage_read_start(path, 1, NULL);
    if (start || g_file_test(path, G_FILE_TEST_EXISTS))
      return reference[length] ? reference + length : NULL;
  }
  return strrchr(reference, ':');
}

IbisAmiModel *
ibis_ami_model_open(const char *reference, IbisAmiRole role, const char *const *settings,
                    GError **error) {
  const char *colon = find_colon(reference);
  g_autofree char *path = colon ? g_strndup(reference, colon - reference) : g_strdup(reference);
  g_autoptr(IbisSnapshot) snapshot = ibis_open_file(path, NULL, NULL, NULL, error);
  if (snapshot && ibis_ami_file(snapshot))
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_IBIS,
                _("This is a parameter file. Give the .ibs file that names it."));
  const IbisNode *node = snapshot && !ibis_ami_file(snapshot)
                           ? choose_model(snapshot, colon ? colon + 1 : NULL, role, error)
                           : NULL;
  if (node)
    return resolve(node, role, path, settings, error);
  g_prefix_error(error, "%s: ", IBIS_SHOW(ibis_text(path)));
  return NULL;
}

void
ibis_ami_model_free(IbisAmiModel *model) {
  if (!model)
    return;
  g_free(model->name);
  g_free(model->library);
  g_free(model->parameter_file);
  g_free(model->parameters_in);
  g_free(model);
}
