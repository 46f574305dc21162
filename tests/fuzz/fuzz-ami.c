/* The input is an .ami file, and also a model's AMI_parameters_out. No library is loaded. */
#include "analysis/ami-values.h"
#include "format/ami/edit.h"
#include "trial.h"

static void
read_as_string(IbisText text) {
  g_autoptr(IbisAmiTree) tree = ibis_ami_tree_parse(text, IBIS_AMI_SYNTAX_STRING);

  for (guint i = 0; i < tree->n_faults; i++)
    trial_take_text(ibis_ami_fault_message(&tree->faults[i]));
  for (const IbisAmiList *list = tree->root; list; list = ibis_ami_list_walk(list, tree->root))
    trial_take_text(ibis_text_to_utf8(list->name));
}

static void
use_form(Trial *trial, IbisAmiSettings *settings, const IbisAmiEntry *parameter) {
  g_autofree char *value = trial_value(trial);
  IbisAmiBounds bounds;

  trial_take_text(ibis_ami_path(parameter));
  trial_take_text(ibis_ami_summary(parameter));
  trial_take_text(ibis_ami_prose(parameter));
  trial_take_text(ibis_ami_settings_value(settings, parameter));
  ibis_ami_settings_set(settings, parameter, value, NULL);
  if (ibis_ami_slider_step(parameter) != 0 && ibis_ami_bounds(parameter, &bounds))
    ibis_ami_settings_set(settings, parameter, ibis_ami_slider_stop(parameter, bounds.max).string,
                          NULL);
  if (ibis_ami_n_columns(parameter) == 0)
    return;

  g_auto(GStrv) cells = ibis_ami_cells(settings, parameter);

  for (guint i = 0; i < ibis_ami_n_columns(parameter); i++)
    trial_take_text(ibis_ami_column_title(parameter, i));
  if (cells[0]) {
    g_free(cells[0]);
    cells[0] = g_steal_pointer(&value);
  }

  g_autofree char *joined = ibis_ami_join_cells(parameter, (const char *const *)cells, NULL);

  if (joined)
    ibis_ami_settings_set(settings, parameter, joined, NULL);
}

static void
assert_balanced(const IbisAmiFile *file, const IbisAmiSettings *settings, IbisAmiLayout layout) {
  g_autofree char *string = ibis_ami_parameters_in(file, settings, layout);
  gboolean is_quoted = FALSE;
  int depth = 0;

  for (const char *at = string; *at; at++) {
    is_quoted ^= *at == '"';
    depth += is_quoted ? 0 : (*at == '(') - (*at == ')');
    g_assert_true(depth > 0 || at[1] == '\0' || at[1] == '\n');
  }
  g_assert_false(is_quoted);
  g_assert_cmpint(depth, ==, 0);
}

static void
edit(Trial *trial, IbisReport *report, const IbisAmiSettings *settings) {
  IbisSnapshot *snapshot = ibis_report_snapshot(report);
  const IbisAmiFile *file = ibis_ami_file(snapshot);
  const IbisAmiEntry *parameter = file->parameters[trial_pick(trial, file->n_parameters)];
  g_autoptr(IbisEdit) change = ibis_edit_new(snapshot);
  g_autofree char *value = trial_value(trial);

  if (parameter->n_values > 0 && trial_pick(trial, 2))
    ibis_ami_edit_value(change, parameter,
                        &parameter->values[trial_pick(trial, parameter->n_values)], value, NULL);
  else
    ibis_ami_edit_defaults(change, settings);

  g_autoptr(IbisSnapshot) edited = ibis_edit_apply(change);

  trial_judge_edit(trial, report, edited, NULL);
}

static void
run(Trial *trial) {
  g_autoptr(IbisReport) report = trial_file(trial, trial->input, "case.ami");
  g_autoptr(IbisAmiSettings) settings = ibis_ami_settings_new();

  if (trial_affords(trial, 4))
    read_as_string(trial->text);
  if (!report)
    return;

  const IbisAmiFile *file = ibis_ami_file(ibis_report_snapshot(report));

  ibis_ami_settings_set_corner(settings, (IbisAmiCorner)trial_pick(trial, IBIS_AMI_N_CORNERS));
  for (guint i = 0; i < file->n_parameters; i++)
    use_form(trial, settings, file->parameters[i]);
  assert_balanced(file, settings, IBIS_AMI_ONE_LINE);
  assert_balanced(file, settings, IBIS_AMI_INDENTED);
  if (file->n_parameters > 0 && trial_affords(trial, 3))
    edit(trial, report, settings);
}

const FuzzTarget fuzz_target = {
  "ami",
  (const char *const[]){"data/examples/serdes_tx.ami", "data/examples/serdes_rx.ami",
                        "tests/fixtures/every-format.ami", NULL},
  run,
};
