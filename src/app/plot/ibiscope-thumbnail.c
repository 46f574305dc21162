#include "app/plot/ibiscope-thumbnail.h"

#include <glib/gi18n.h>

#include "app/dialogs/context-menu.h"
#include "app/dialogs/menu.h"
#include "app/plot/picture-export.h"
#include "app/plot/widget-style.h"
#include "plot/draw.h"

#define MINIMUM_WIDTH 200
#define MINIMUM_HEIGHT 130
#define FONT_SCALE 0.75

struct _IbiscopeThumbnail {
  GtkWidget parent_instance;
  IbisFigure *figure;
};

G_DEFINE_FINAL_TYPE(IbiscopeThumbnail, ibiscope_thumbnail, GTK_TYPE_WIDGET)

static void
ibiscope_thumbnail_snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  IbiscopeThumbnail *self = IBISCOPE_THUMBNAIL(widget);
  if (!self->figure)
    return;
  float width = (float)gtk_widget_get_width(widget);
  float height = (float)gtk_widget_get_height(widget);
  IbisStyle style = ibiscope_widget_style(widget, 0, FONT_SCALE);
  IbisView view = ibis_view_first(self->figure);
  cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, width, height));
  ibis_layout_free(ibis_figure_draw(cr, self->figure, &view, &style, width, height));
  cairo_destroy(cr);
}

static void
copy_picture(GtkWidget *widget, const char *action, GVariant *parameter) {
  const IbisFigure *figure = IBISCOPE_THUMBNAIL(widget)->figure;
  if (figure)
    ibiscope_copy_picture(widget, figure, ibis_view_first(figure));
}

static void
export_picture(GtkWidget *widget, const char *action, GVariant *extension) {
  IbisFigure *figure = IBISCOPE_THUMBNAIL(widget)->figure;
  if (figure)
    ibiscope_export_picture(widget, figure, ibis_view_first(figure),
                            g_variant_get_string(extension, NULL));
}

static GMenuModel *
context_menu_new(GtkWidget *widget, const IbiscopeMenuPlace *place) {
  const IbisFigure *figure = IBISCOPE_THUMBNAIL(widget)->figure;
  return figure && !ibis_figure_is_empty(figure) ? g_object_ref(ibiscope_menu_get("thumbnail"))
                                                 : NULL;
}

void
ibiscope_thumbnail_offer_menu(IbiscopeThumbnail *self, GtkWidget *area) {
  g_return_if_fail(IBISCOPE_IS_THUMBNAIL(self));
  ibiscope_context_menu_add(GTK_WIDGET(self), area, context_menu_new);
}

static void
ibiscope_thumbnail_finalize(GObject *object) {
  g_clear_pointer(&IBISCOPE_THUMBNAIL(object)->figure, ibis_figure_unref);
  G_OBJECT_CLASS(ibiscope_thumbnail_parent_class)->finalize(object);
}

static void
ibiscope_thumbnail_class_init(IbiscopeThumbnailClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = ibiscope_thumbnail_finalize;
  widget_class->snapshot = ibiscope_thumbnail_snapshot;
  gtk_widget_class_install_action(widget_class, "thumbnail.copy", NULL, copy_picture);
  gtk_widget_class_install_action(widget_class, "thumbnail.export", "s", export_picture);
  gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BIN_LAYOUT);
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ibiscope_thumbnail_init(IbiscopeThumbnail *self) {
  gtk_widget_set_size_request(GTK_WIDGET(self), MINIMUM_WIDTH, MINIMUM_HEIGHT);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Preview"),
                                 -1);
  ibiscope_widget_follow_theme(GTK_WIDGET(self));
}

GtkWidget *
ibiscope_thumbnail_new(IbisFigure *figure) {
  IbiscopeThumbnail *self = g_object_new(IBISCOPE_TYPE_THUMBNAIL, NULL);
  ibiscope_thumbnail_set_figure(self, figure);
  return GTK_WIDGET(self);
}

void
ibiscope_thumbnail_set_figure(IbiscopeThumbnail *self, IbisFigure *figure) {
  g_return_if_fail(IBISCOPE_IS_THUMBNAIL(self));
  if (figure == self->figure)
    return;
  g_clear_pointer(&self->figure, ibis_figure_unref);
  self->figure = figure ? ibis_figure_ref(figure) : NULL;
  IbisView view = figure ? ibis_view_first(figure) : (IbisView){0};
  ibiscope_widget_describe_figure(GTK_WIDGET(self), figure, &view);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}
