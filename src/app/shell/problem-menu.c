#include "app/shell/problem-menu.h"

#include <glib/gi18n.h>

#include "app/dialogs/menu.h"
#include "app/shell/problem-groups.h"

GMenuModel *
ibiscope_problem_menu_new(IbiscopeItem *item) {
  gboolean is_group = ibiscope_item_get_children(item) != NULL;
  GMenu *menu = g_menu_new();
  if (!is_group)
    g_menu_append_section(menu, NULL, ibiscope_menu_get("problem-place"));
  g_menu_append_section(menu, NULL, ibiscope_menu_get("problem-copy"));

  g_autoptr(GMenu) remedies = g_menu_new();
  if (ibiscope_problem_is_fixable(item))
    g_menu_append(remedies, is_group ? _("_Fix All…") : _("_Fix…"), "problems.fix");
  g_autoptr(GMenuItem) mute = g_menu_item_new(_("_Mute Rule"), NULL);
  g_menu_item_set_action_and_target(mute, "win.mute-rule", "s",
                                    ibiscope_problem_get_finding(item)->rule->id);
  g_menu_append_item(remedies, mute);
  g_menu_append_section(menu, NULL, G_MENU_MODEL(remedies));
  return G_MENU_MODEL(menu);
}

static void
append_finding(GString *text, const char *title, IbiscopeItem *item) {
  const IbisFinding *finding = ibiscope_problem_get_finding(item);
  g_string_append_printf(text, "%s%s:%u: %s: %s [%s]", text->len ? "\n" : "", title, finding->line,
                         ibis_severity_name(finding->severity), finding->message,
                         finding->rule->id);
}

char *
ibiscope_problem_to_text(IbiscopeItem *item, const char *title, gboolean explains) {
  GString *text = g_string_new(NULL);
  GListModel *members = G_LIST_MODEL(ibiscope_item_get_children(item));
  if (!members)
    append_finding(text, title, item);
  for (guint i = 0; members && i < g_list_model_get_n_items(members); i++) {
    g_autoptr(IbiscopeItem) member = g_list_model_get_item(members, i);
    append_finding(text, title, member);
  }
  if (explains)
    g_string_append_printf(text, "\n\n%s",
                           _(ibiscope_problem_get_finding(item)->rule->explanation));
  return g_string_free(text, FALSE);
}
