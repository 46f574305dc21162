#include "plot/views/views.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "format/label.h"
#include "plot/views/builder.h"
#include "plot/views/operating-range.h"
#include "plot/views/table-figure.h"

#define MODELS IBIS_KW_MODEL, IBIS_KW_SUBMODEL
#define CLAMPS IBIS_KW_GND_CLAMP, IBIS_KW_POWER_CLAMP
#define IV_TABLES IBIS_KW_PULLDOWN, IBIS_KW_PULLUP, CLAMPS
#define TERMINATORS IBIS_KW_RGND, IBIS_KW_RPOWER, IBIS_KW_ADD_SUBMODEL
#define WAVEFORMS IBIS_KW_RISING_WAVEFORM, IBIS_KW_FALLING_WAVEFORM
#define PULSES IBIS_KW_GND_PULSE_TABLE, IBIS_KW_POWER_PULSE_TABLE, IBIS_KW_SUBMODEL_SPEC
#define STATES IBIS_KW_MODEL, IBIS_KW_ON, IBIS_KW_OFF
#define SERIES_TABLES IBIS_KW_SERIES_CURRENT, IBIS_KW_SERIES_MOSFET
#define SERIES_ELEMENTS                                                                            \
  IBIS_KW_R_SERIES, IBIS_KW_L_SERIES, IBIS_KW_RL_SERIES, IBIS_KW_C_SERIES, IBIS_KW_LC_SERIES,      \
    IBIS_KW_RC_SERIES
#define GOLDEN_WAVEFORMS                                                                           \
  IBIS_KW_RISING_WAVEFORM_NEAR, IBIS_KW_FALLING_WAVEFORM_NEAR, IBIS_KW_RISING_WAVEFORM_FAR,        \
    IBIS_KW_FALLING_WAVEFORM_FAR, IBIS_KW_DIFF_RISING_WAVEFORM_NEAR,                               \
    IBIS_KW_DIFF_FALLING_WAVEFORM_NEAR, IBIS_KW_DIFF_RISING_WAVEFORM_FAR,                          \
    IBIS_KW_DIFF_FALLING_WAVEFORM_FAR

struct IbisNamedView {
  const char *name;
  const char *title;
  const char *summary;
  const char *needs; /* a sentence, for when it does not apply */
  const char *x_label;
  const char *x_unit;
  const IbisKeywordId *about;
  void (*build)(IbisViewBuilder *builder);
  gboolean (*parameter)(const IbisViewBuilder *builder, IbisViewParameter *parameter);
  gboolean shows_rows;   /* of the table that it is asked about */
  gboolean is_of_a_node; /* it draws that table alone, so its title names it */
};

/* In the order in which they are offered. The first is a table's own plot. */
static const IbisNamedView views[] = {
  {"table", N_("Table"), N_("The rows as the file gives them."),
   N_("That needs a table of numbers."), N_("Time"), "s", .shows_rows = TRUE},
  {"iv", N_("I-V tables"), N_("Each I-V table against its own voltage column."),
   N_("That needs a model with an I-V table that has data."), N_("Voltage as tabulated"), "V",
   IBIS_KEYWORDS(MODELS, IBIS_KW_ON, IBIS_KW_OFF, IBIS_KW_SERIES_MOSFET), ibis_build_iv,
   .shows_rows = TRUE},
  {"pad", N_("Against pad voltage"), N_("Each I-V table alone, against the voltage of the pad."),
   N_("That needs a pullup, pulldown or clamp table, and a [Model] with supply voltages."),
   N_("Pad voltage"), "V", IBIS_KEYWORDS(MODELS, IV_TABLES), ibis_build_pad, .shows_rows = TRUE,
   .is_of_a_node = TRUE},
  {"combined", N_("Combined I-V"),
   N_("The total current in each driving state, as a simulator adds it up."),
   N_("That needs a [Model] with supply voltages and a pullup, pulldown, clamp or terminator."),
   N_("Pad voltage"), "V", IBIS_KEYWORDS(IBIS_KW_MODEL, IV_TABLES, TERMINATORS),
   ibis_build_combined},
  {"impedance", N_("Impedance"), N_("The resistance of each driving state, between the rails."),
   N_("That needs a [Model] with supply voltages that drives or terminates."), N_("Pad voltage"),
   "V", IBIS_KEYWORDS(IBIS_KW_MODEL, IV_TABLES, TERMINATORS), ibis_build_impedance},
  {"leakage", N_("Leakage"), N_("The current while not driving, on a logarithmic scale."),
   N_("That needs a [Model] with supply voltages and a clamp or terminator that conducts."),
   N_("Pad voltage"), "V", IBIS_KEYWORDS(IBIS_KW_MODEL, IV_TABLES), ibis_build_leakage},
  {"vt", N_("All edges"), N_("The rising and falling waveforms, with the model’s thresholds."),
   N_("That needs a [Rising Waveform] or [Falling Waveform] with data."), N_("Time"), "s",
   IBIS_KEYWORDS(MODELS, WAVEFORMS, IBIS_KW_RAMP), ibis_build_vt, .shows_rows = TRUE},
  {"ramp", N_("Ramp"), N_("The straight edges that [Ramp] describes."),
   N_("That needs a [Ramp] whose dV and dt are above zero."), N_("Time"), "s",
   IBIS_KEYWORDS(MODELS, IBIS_KW_RAMP), ibis_build_ramp},
  {"load-line", N_("Load line"),
   N_("Where a waveform starts and ends, and where the I-V tables say that it should."),
   N_("That needs a driver’s waveform, with its fixture, I-V tables and supply voltages."),
   N_("Pad voltage"), "V", IBIS_KEYWORDS(IBIS_KW_MODEL, WAVEFORMS), ibis_build_load_line,
   .is_of_a_node = TRUE},
  {"current", N_("Composite currents"),
   N_("The supply current under its waveform, with its peak and its steepest change."),
   N_("That needs a [Composite Current] with data."), N_("Time"), "s",
   IBIS_KEYWORDS(MODELS, WAVEFORMS, IBIS_KW_COMPOSITE_CURRENT), ibis_build_current,
   .shows_rows = TRUE},
  {"isso", N_("ISSO modulation"), N_("How a shift of its rail scales each half of the driver."),
   N_("That needs an [ISSO PD] or [ISSO PU] with data."), N_("Shift of the rail"), "V",
   IBIS_KEYWORDS(IBIS_KW_MODEL, IBIS_KW_ISSO_PD, IBIS_KW_ISSO_PU), ibis_build_isso,
   .shows_rows = TRUE},
  {"pulse", N_("Pulse tables"), N_("The offsets of a dynamic clamp, and what triggers them."),
   N_("That needs a [GND Pulse Table] or [POWER Pulse Table] with data, in a submodel."),
   N_("Time after the trigger"), "s", IBIS_KEYWORDS(MODELS, PULSES), ibis_build_pulse,
   ibis_pulse_instant, .shows_rows = TRUE},
  {"shifted-clamps", N_("Shifted clamps"),
   N_("The clamps as their pulse tables have moved them at one instant."),
   N_("That needs a submodel with a pulse table and its clamp, and a [Model] that adds it."),
   N_("Pad voltage"), "V", IBIS_KEYWORDS(MODELS, PULSES, CLAMPS), ibis_build_shifted_clamps,
   ibis_pulse_instant},
  {"series", N_("Series path"), N_("The steady current between the two pins, on and off."),
   N_("That needs a series model with a resistance, [Series Current] or [Series MOSFET]."),
   N_("Voltage from pin 1 to pin 2"), "V", IBIS_KEYWORDS(STATES, SERIES_TABLES, IBIS_KW_R_SERIES),
   ibis_build_series},
  {"on-resistance", N_("On-resistance"),
   N_("The resistance of a pass transistor against the voltage that it passes."),
   N_("That needs a [Series MOSFET] with its Vds, and a supply voltage."), N_("Source voltage"),
   "V", IBIS_KEYWORDS(STATES, IBIS_KW_SERIES_MOSFET), ibis_build_on_resistance},
  {"frequency", N_("Impedance by frequency"),
   N_("The impedance of the R, L and C between the two pins."),
   N_("That needs an [R Series], [L Series] or [C Series]."), N_("Frequency"), "Hz",
   IBIS_KEYWORDS(STATES, SERIES_ELEMENTS), ibis_build_frequency},
  {"schedule", N_("Driver schedule"), N_("When each stage switches after the input does."),
   N_("That needs a [Driver Schedule] with a delay."), N_("Time"), "s",
   IBIS_KEYWORDS(IBIS_KW_MODEL, IBIS_KW_DRIVER_SCHEDULE), ibis_build_schedule},
  {"test-data", N_("Test waveforms"), N_("The reference waveforms at the driver and the receiver."),
   N_("That needs a [Test Data] with a waveform."), N_("Time"), "s",
   IBIS_KEYWORDS(IBIS_KW_TEST_DATA, GOLDEN_WAVEFORMS), ibis_build_test_data, .shows_rows = TRUE},
};

const IbisNamedView *
ibis_named_view_find(const char *name, GError **error) {
  g_autoptr(GString) known = g_string_new(NULL);
  for (guint i = 0; i < G_N_ELEMENTS(views); i++) {
    if (g_ascii_strcasecmp(name, views[i].name) == 0)
      return &views[i];
    g_string_append_printf(known, "%s%s", i ? ", " : "", views[i].name);
  }
  ibis_refuse(error, _("There is no view called “%s”. The views are: %s."),
              IBIS_SHOW(ibis_text(name)), known->str);
  return NULL;
}

const char *
ibis_named_view_name(const IbisNamedView *view) {
  return view->name;
}

const char *
ibis_named_view_title(const IbisNamedView *view) {
  return _(view->title);
}

const char *
ibis_named_view_summary(const IbisNamedView *view) {
  return _(view->summary);
}

gboolean
ibis_named_view_shows_rows(const IbisNamedView *view, const IbisNode *node) {
  return view->shows_rows && ibis_table_has_figure(node);
}

gboolean
ibis_named_view_parameter(const IbisNamedView *view, const IbisSnapshot *snapshot,
                          const IbisNode *node, IbisViewParameter *parameter) {
  if (!view->parameter || !ibis_node_is_any(node, view->about))
    return FALSE;
  IbisViewBuilder builder = ibis_view_builder(snapshot, node);
  return view->parameter(&builder, parameter);
}

/* Takes the builder's figure. NULL when nothing was drawn. */
static IbisFigure *
finish(IbisViewBuilder *builder) {
  g_autoptr(IbisFigure) figure = g_steal_pointer(&builder->figure);
  ibis_figure_finish(figure, builder->preferred);
  ibis_figure_prefer_working_currents(figure);
  return ibis_figure_is_empty(figure) ? NULL : g_steal_pointer(&figure);
}

static IbisViewBuilder
start(const IbisNamedView *view, const IbisSnapshot *snapshot, const IbisNode *node,
      const char *title) {
  IbisViewBuilder builder = ibis_view_builder(snapshot, node);
  g_autofree char *node_key = ibis_node_figure_key(node);
  g_autofree char *key = g_strjoin(" ", view->name, node_key, NULL);
  builder.figure = ibis_figure_new(title, _(view->x_label), view->x_unit);
  ibis_figure_set_key(builder.figure, key);
  return builder;
}

/* A supply current means little without the edge that draws it. */
static IbisFigure *
build_table(const IbisNamedView *view, const IbisSnapshot *snapshot, const IbisNode *table) {
  if (!ibis_node_is(table, IBIS_KW_COMPOSITE_CURRENT) || !table->parent)
    return ibis_table_figure(snapshot, table);
  g_autofree char *title = ibis_node_path_label(table);
  IbisViewBuilder builder = start(view, snapshot, table, title);
  ibis_add_composite_currents(&builder, table->parent);
  IbisFigure *figure = finish(&builder);
  return figure ? figure : ibis_table_figure(snapshot, table);
}

/* The legend names sources only when there are several. */
static void
name_lone_source(IbisFigure *figure) {
  if (figure->sources->len != 1 || strstr(figure->title, figure->sources->pdata[0]))
    return;
  g_autofree char *title = figure->title;
  figure->title = g_strjoin(" › ", title, figure->sources->pdata[0], NULL);
}

static IbisFigure *
build(const IbisNamedView *view, const IbisSnapshot *snapshot, const IbisNode *node,
      double parameter) {
  if (!view->build)
    return ibis_table_has_figure(node) ? build_table(view, snapshot, node) : NULL;
  if (!ibis_node_is_any(node, view->about))
    return NULL;
  g_autofree char *subject = ibis_node_path_label(view->is_of_a_node ? node : ibis_node_root(node));
  g_autofree char *title = g_strjoin(" › ", subject, _(view->title), NULL);
  IbisViewBuilder builder = start(view, snapshot, node, title);
  IbisViewParameter described;
  if (view->parameter && view->parameter(&builder, &described))
    builder.parameter = isnan(parameter) ? described.initial : parameter;
  view->build(&builder);
  name_lone_source(builder.figure);
  return finish(&builder);
}

GPtrArray *
ibis_named_views_for(const IbisSnapshot *snapshot, const IbisNode *node) {
  GPtrArray *found = g_ptr_array_new();
  for (guint i = 0; i < G_N_ELEMENTS(views); i++) {
    g_autoptr(IbisFigure) figure = build(&views[i], snapshot, node, NAN);
    if (figure)
      g_ptr_array_add(found, (gpointer)&views[i]);
  }
  return found;
}

static IbisFigure *
build_first(const IbisSnapshot *snapshot, const IbisNode *node, double parameter, GError **error) {
  for (guint i = 0; i < G_N_ELEMENTS(views); i++) {
    IbisFigure *figure = build(&views[i], snapshot, node, parameter);
    if (figure)
      return figure;
  }
  g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("[%s] on line %u has no curve to plot."),
              IBIS_SHOW(ibis_node_keyword_name(node)), ibis_snapshot_node_line(snapshot, node));
  return NULL;
}

IbisFigure *
ibis_named_view_figure(const IbisNamedView *view, const IbisSnapshot *snapshot,
                       const IbisNode *node, double parameter, GError **error) {
  g_return_val_if_fail(node != NULL, NULL);

  if (!view)
    return build_first(snapshot, node, parameter, error);
  IbisFigure *figure = build(view, snapshot, node, parameter);
  if (!figure) {
    g_autofree char *label = ibis_node_path_label(node);
    g_set_error(error, IBIS_ERROR, IBIS_ERROR_NOT_FOUND, _("%s has no “%s” view. %s"), label,
                view->name, _(view->needs));
  }
  return figure;
}
