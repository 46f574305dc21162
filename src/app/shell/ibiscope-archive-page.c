#include "app/shell/ibiscope-archive-page.h"

#include <glib/gi18n.h>

#include "app/dialogs/tab-order.h"
#include "document/archive.h"
#include "document/control.h"
#include "format/open.h"

/* More than can be taken in at a glance, or than fit side by side as tabs. */
#define MANY_MODELS 12
#define MEMBER_KEY "ibiscope-member"

struct _IbiscopeArchivePage {
  AdwBin parent_instance;

  GtkLabel *summary;
  GtkWidget *open_all_button;
  GtkSearchEntry *search;
  GtkListView *view;
  GtkStringList *names; /* each item has its IbisMember as data */
  GArray *models;
};

G_DEFINE_FINAL_TYPE(IbiscopeArchivePage, ibiscope_archive_page, ADW_TYPE_BIN)

static const IbisMember *
member_of(gpointer item) {
  return g_object_get_data(item, MEMBER_KEY);
}

static const char *
describe_kind(const char *path) {
  static const struct {
    const char *format;
    const char *name;
  } kinds[] = {
    {"ibs", N_("IBIS model")},         {"pkg", N_("Package model")},
    {"ebd", N_("Board description")},  {"icm", N_("Connector model")},
    {"ami", N_("AMI parameters")},     {"ims", N_("Interconnect model set")},
    {"emd", N_("Module description")},
  };
  const IbisGrammar *grammar = ibis_grammar_of_name(path);
  for (guint i = 0; grammar && i < G_N_ELEMENTS(kinds); i++)
    if (g_str_equal(kinds[i].format, grammar->format))
      return _(kinds[i].name);
  return _("Archive that cannot be read");
}

static char *
describe_member(GtkListItem *row, GObject *item) {
  if (!item)
    return NULL;
  g_autofree char *size = g_format_size(member_of(item)->size);
  return g_strconcat(describe_kind(member_of(item)->path), " · ", size, NULL);
}

static void
open_member(IbiscopeArchivePage *self, const IbisMember *member) {
  g_autoptr(GFile) file = g_file_new_for_path(member->path);
  g_autofree char *uri = g_file_get_uri(file);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.open-file", "s", uri);
}

static void
open_position(IbiscopeArchivePage *self, guint position) {
  g_autoptr(GObject) item =
    g_list_model_get_item(G_LIST_MODEL(gtk_list_view_get_model(self->view)), position);
  if (item)
    open_member(self, member_of(item));
}

static void
open_first_match(IbiscopeArchivePage *self) {
  open_position(self, 0);
}

static void
open_all(IbiscopeArchivePage *self) {
  for (guint i = 0; i < self->models->len; i++)
    open_member(self, &g_array_index(self->models, IbisMember, i));
}

static gboolean
grab_focus(GtkWidget *widget) {
  IbiscopeArchivePage *self = IBISCOPE_ARCHIVE_PAGE(widget);
  return gtk_widget_get_visible(GTK_WIDGET(self->search))
           ? gtk_widget_grab_focus(GTK_WIDGET(self->search))
           : gtk_widget_child_focus(GTK_WIDGET(self->view), GTK_DIR_TAB_FORWARD);
}

static void
finalize(GObject *object) {
  g_array_unref(IBISCOPE_ARCHIVE_PAGE(object)->models);
  G_OBJECT_CLASS(ibiscope_archive_page_parent_class)->finalize(object);
}

static void
ibiscope_archive_page_class_init(IbiscopeArchivePageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = finalize;
  widget_class->grab_focus = grab_focus;
  widget_class->focus = ibiscope_focus_each_part;

  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/shell/ibiscope-archive-page.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeArchivePage, summary);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeArchivePage, open_all_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeArchivePage, search);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeArchivePage, view);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeArchivePage, names);
  gtk_widget_class_bind_template_callback(widget_class, open_position);
  gtk_widget_class_bind_template_callback(widget_class, open_first_match);
  gtk_widget_class_bind_template_callback(widget_class, open_all);
}

static void
ibiscope_archive_page_init(IbiscopeArchivePage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));

  g_autoptr(GtkBuilderScope) scope = gtk_builder_cscope_new();
  gtk_builder_cscope_add_callback_symbol(GTK_BUILDER_CSCOPE(scope), "describe_member",
                                         G_CALLBACK(describe_member));
  g_autoptr(GtkListItemFactory) factory = gtk_builder_list_item_factory_new_from_resource(
    scope, "/org/ibiscope/Ibiscope/shell/archive-row.ui");
  gtk_list_view_set_factory(self->view, factory);
}

static void
show_summary(IbiscopeArchivePage *self, guint n_others) {
  guint n_models = self->models->len;
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, ngettext("%u model file", "%u model files", n_models), n_models);
  if (n_others > 0) {
    g_string_append(text, " · ");
    g_string_append_printf(text, ngettext("%u other file", "%u other files", n_others), n_others);
  }
  gtk_label_set_text(self->summary, text->str);
}

/* Rows would be bound before their items had members, so the list is shown only afterwards. */
static void
list_models(IbiscopeArchivePage *self, const char *path) {
  g_autoptr(GtkSelectionModel) shown = g_object_ref(gtk_list_view_get_model(self->view));
  gtk_list_view_set_model(self->view, NULL);
  for (guint i = 0; i < self->models->len; i++) {
    IbisMember *member = &g_array_index(self->models, IbisMember, i);
    gtk_string_list_take(self->names, ibis_visible_string(member->path + strlen(path) + 1));
    g_autoptr(GObject) item = g_list_model_get_item(G_LIST_MODEL(self->names), i);
    g_object_set_data(item, MEMBER_KEY, member);
  }
  gtk_list_view_set_model(self->view, shown);
}

GtkWidget *
ibiscope_archive_page_new(const char *path, GArray *models, guint n_others) {
  IbiscopeArchivePage *self = g_object_new(IBISCOPE_TYPE_ARCHIVE_PAGE, NULL);
  self->models = g_array_ref(models);
  show_summary(self, n_others);
  list_models(self, path);
  gtk_widget_set_visible(self->open_all_button, models->len <= MANY_MODELS);
  gtk_widget_set_visible(GTK_WIDGET(self->search), models->len > MANY_MODELS);
  return GTK_WIDGET(self);
}
