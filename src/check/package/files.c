#include "check/package/files.h"
#include "check/special-file.h"

/* The words of a Corner or Executable line. */
enum {
  FILE_WORD = 1,
  AMI_FILE_WORD = 2
};

static const IbisRule rules[] = {
  {"file-not-found", IBIS_SEVERITY_ERROR, "5", N_("File or package model not found"),
   N_("Simulators look for package models, circuit files and AMI files in the folder of the file "
      "that names them, so keep a model's files together. A missing AMI library is only a "
      "warning, since it is normal to have just the one for your own platform.")},
  {0},
};

const IbisRule *const ibis_file_not_found_rule = &rules[0];

typedef struct {
  IbisCheck *check;
  const char *path;
  IbisTextMap *seen; /* so that each file gets one finding */
} Search;

/* What is there, but is no regular file, is reported here. */
static gboolean
is_newly_missed(const Search *search, IbisSite line, IbisText name, IbisSeverity severity) {
  if (!name.data || !ibis_text_map_add(search->seen, name, 0))
    return FALSE;

  g_autofree char *found = ibis_neighbours_locate(search->path, name);

  return !found && !ibis_check_report_special_file(search->check, rules, severity,
                                                   ibis_site_narrow(line, name), search->path);
}

static void
check_corner(const Search *search, const IbisNode *node, const IbisParam *param) {
  IbisText name = ibis_text_word(param->text, FILE_WORD);

  if (is_newly_missed(search, ibis_at_param(node, param), name, rules->severity))
    ibis_check_report(search->check, rules, ibis_site_narrow(ibis_at_param(node, param), name),
                      _("[%s] needs the file %s, which is not in this file's folder."),
                      node->keyword->name, IBIS_SHOW(name));
}

static void
check_executable(const Search *search, const IbisNode *node, const IbisParam *param) {
  IbisSite site = ibis_at_param(node, param);
  IbisText library = ibis_text_word(param->text, FILE_WORD);
  IbisText parameters = ibis_text_word(param->text, AMI_FILE_WORD);

  if (is_newly_missed(search, site, library, IBIS_SEVERITY_WARNING))
    ibis_check_report_as(search->check, rules, IBIS_SEVERITY_WARNING,
                         ibis_site_narrow(site, library),
                         _("The AMI library %s is not in this file's folder. It is needed only to "
                           "simulate on %s."),
                         IBIS_SHOW(library), IBIS_SHOW(ibis_text_word(param->text, 0)));
  if (is_newly_missed(search, site, parameters, rules->severity))
    ibis_check_report(search->check, rules, ibis_site_narrow(site, parameters),
                      _("The AMI parameter file %s is not in this file's folder."),
                      IBIS_SHOW(parameters));
}

static void
check_node(const Search *search, const IbisNode *node) {
  gboolean is_algorithmic = ibis_node_is(node, IBIS_KW_ALGORITHMIC_MODEL);

  if (!is_algorithmic && !ibis_node_is(node, IBIS_KW_EXTERNAL_MODEL) &&
      !ibis_node_is(node, IBIS_KW_EXTERNAL_CIRCUIT))
    return;
  for (guint i = 0; i < node->n_params; i++) {
    const IbisParam *param = &node->params[i];

    /* With a word too few or too many, there is no telling which is the file. */
    if (!param->field || ibis_text_count_words(param->text) != 3)
      continue;
    if (is_algorithmic && g_str_has_prefix(param->field->name, "Executable"))
      check_executable(search, node, param);
    else if (g_str_equal(param->field->name, "Corner"))
      check_corner(search, node, param);
  }
}

static void
check_files(IbisCheck *check, const IbisSnapshot *snapshot, const char *path) {
  g_autoptr(IbisTextMap) seen = ibis_text_map_new();
  Search search = {check, path, seen};
  guint n_roots;
  const IbisNode *const *roots = ibis_snapshot_roots(snapshot, &n_roots);

  for (guint i = 0; path && i < n_roots; i++) {
    check_node(&search, roots[i]);
    IBIS_FOR_EACH_CHILD (child, roots[i])
      check_node(&search, child);
  }
}

const IbisFamily ibis_files_family = {rules, .check_file = check_files};
