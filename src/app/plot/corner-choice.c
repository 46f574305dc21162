#include "app/plot/corner-choice.h"

#include "app/dialogs/preferences.h"

#define PREFERENCE "plot-hidden-corners"

static gboolean
is_unwanted(IbisCorner corner) {
  GVariant *value = ibiscope_preference_get(PREFERENCE);
  g_autofree const char **names = value ? g_variant_get_strv(value, NULL) : NULL;
  return names && g_strv_contains(names, ibis_corner_name(corner));
}

void
ibiscope_corner_choice_apply(IbisView *view, const IbisFigure *figure, IbiscopeCorners flagged) {
  gboolean shows_any = FALSE;
  IBIS_FOR_EACH_CORNER (corner) {
    view->hidden[corner] = is_unwanted(corner) && !(flagged & (1U << corner));
    shows_any = shows_any || ibis_view_shows_corner(view, figure, corner);
  }
  if (!shows_any)
    memset(view->hidden, 0, sizeof view->hidden);
}

void
ibiscope_corner_choice_store(const IbisView *view, IbiscopeCorners chosen) {
  const char *names[IBIS_N_CORNERS];
  gssize n_names = 0;
  IBIS_FOR_EACH_CORNER (corner) {
    if (chosen & (1U << corner) ? view->hidden[corner] : is_unwanted(corner))
      names[n_names++] = ibis_corner_name(corner);
  }
  ibiscope_preference_set(PREFERENCE, g_variant_new_strv(names, n_names));
}
