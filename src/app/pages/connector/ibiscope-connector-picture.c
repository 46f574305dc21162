#include "app/pages/connector/ibiscope-connector-picture.h"

#include <glib/gi18n.h>

#include "app/pages/base/page-private.h"
#include "app/pages/base/page-worker.h"
#include "app/session/examples.h"
#include "document/storage.h"
#include "format/neighbours.h"

#define MAX_IMAGE_BYTES ((gsize)8 << 20)
#define MAX_TEXT_BYTES ((gsize)16 << 10)
#define MAX_SIDE 8192
/* Twice the size on the page, for dense screens. */
#define KEPT_WIDTH 320.0
#define KEPT_HEIGHT 240.0

struct _IbiscopeConnectorPicture {
  GtkBox parent_instance;

  GtkWidget *image_box;
  GtkPicture *image;
  GtkWidget *text_box;
  GtkLabel *text;
  GtkWidget *placeholder;
  GtkLabel *reason;
  IbiscopeWorker *worker;
};

G_DEFINE_FINAL_TYPE(IbiscopeConnectorPicture, ibiscope_connector_picture, GTK_TYPE_BOX)

typedef struct {
  char *path;
  char *name;
  GdkPixbuf *image;
  char *text;
  const char *fault; /* a translated sentence about "it", where there is neither */
} Job;

/* A picture belongs beside the connector file, so a name cannot lead to another folder. */
static GFile *
locate(const Job *job) {
  if (strpbrk(job->name, "/\\"))
    return NULL;
  if (!job->path)
    return ibiscope_example_file(job->name);
  g_autofree char *path = ibis_neighbours_locate(job->path, ibis_text(job->name));
  return path ? g_file_new_for_path(path) : NULL;
}

static GBytes *
read_bytes(Job *job, gsize limit) {
  g_autoptr(GFile) file = locate(job);
  g_autoptr(GBytes) bytes = NULL;
  if (file)
    bytes = g_file_peek_path(file)
              ? ibis_storage_read_start(g_file_peek_path(file), limit + 1, NULL)
              : g_file_load_bytes(file, NULL, NULL, NULL);
  if (!file)
    job->fault = _("Not beside this file");
  else if (!bytes)
    job->fault = _("Cannot be read");
  else if (g_bytes_get_size(bytes) > limit)
    job->fault = _("Too large to show");
  return job->fault ? NULL : g_steal_pointer(&bytes);
}

/* A size of 0 stops the loader before it takes any memory. */
static void
on_size_prepared(GdkPixbufLoader *loader, int width, int height, Job *job) {
  double scale = MIN(1, MIN(KEPT_WIDTH / width, KEPT_HEIGHT / height));
  if (width > MAX_SIDE || height > MAX_SIDE) {
    job->fault = _("Too large to show");
    gdk_pixbuf_loader_set_size(loader, 0, 0);
  } else {
    gdk_pixbuf_loader_set_size(loader, MAX(1, (int)(width * scale)), MAX(1, (int)(height * scale)));
  }
}

static void
decode(Job *job, GBytes *bytes) {
  g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type("jpeg", NULL);
  if (loader) {
    g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size_prepared), job);
    gboolean is_written =
      g_bytes_get_size(bytes) > 0 && gdk_pixbuf_loader_write_bytes(loader, bytes, NULL);
    if (gdk_pixbuf_loader_close(loader, NULL) && is_written)
      g_set_object(&job->image, gdk_pixbuf_loader_get_pixbuf(loader));
  }
  if (!job->image && !job->fault)
    job->fault = _("Not a JPEG picture");
}

static char *
text_of(GBytes *bytes) {
  g_autoptr(GString) lines = g_string_new(NULL);
  IbisText rest = ibis_text_of_bytes(bytes);
  for (IbisText line; rest.length > 0 && (line = ibis_text_next_line(&rest)).data;)
    g_string_append_c(g_string_append_len(lines, line.data, (gssize)line.length), '\n');
  return g_strchomp(ibis_text_to_utf8((IbisText){lines->str, lines->len}));
}

static void
run_job(gpointer data) {
  Job *job = data;
  const char *suffix = strrchr(job->name, '.');
  gboolean is_text = suffix && g_ascii_strcasecmp(suffix, ".txt") == 0;
  g_autoptr(GBytes) bytes = read_bytes(job, is_text ? MAX_TEXT_BYTES : MAX_IMAGE_BYTES);
  if (bytes && is_text)
    job->text = text_of(bytes);
  else if (bytes)
    decode(job, bytes);
}

static void
free_job(gpointer data) {
  Job *job = data;
  g_free(job->path);
  g_free(job->name);
  g_clear_object(&job->image);
  g_free(job->text);
  g_free(job);
}

static void
show_job(gpointer owner, gpointer data) {
  IbiscopeConnectorPicture *self = owner;
  const Job *job = data;
  IbisShownText name = ibis_text_show(ibis_text(job->name));
  gtk_widget_set_visible(self->placeholder, job->fault != NULL);
  if (job->fault) {
    g_autofree char *reason = g_strdup_printf("%s\n%s", name.string, job->fault);
    gtk_label_set_text(self->reason, reason);
  } else if (job->text) {
    gtk_label_set_text(self->text, job->text);
    gtk_widget_set_visible(self->text_box, TRUE);
  } else {
    g_autoptr(GdkTexture) texture = gdk_texture_new_for_pixbuf(job->image);
    g_autofree char *label = g_strdup_printf(_("Picture %s"), name.string);
    gtk_picture_set_paintable(self->image, GDK_PAINTABLE(texture));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->image), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   label, -1);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->image), name.string);
    gtk_widget_set_visible(self->image_box, TRUE);
  }
}

static const IbiscopeWork work = {run_job, show_job, free_job};

GtkWidget *
ibiscope_connector_picture_new(const char *path, IbisText name) {
  IbiscopeConnectorPicture *self = g_object_new(IBISCOPE_TYPE_CONNECTOR_PICTURE, NULL);
  if (name.length == 0 || ibis_text_is(name, "NA")) {
    gtk_label_set_text(self->reason, _("No picture"));
  } else {
    Job job = {g_strdup(path), g_strndup(name.data, name.length)};
    ibiscope_worker_start(self->worker, g_memdup2(&job, sizeof job));
  }
  return GTK_WIDGET(self);
}

static void
ibiscope_connector_picture_dispose(GObject *object) {
  g_clear_pointer(&IBISCOPE_CONNECTOR_PICTURE(object)->worker, ibiscope_worker_free);
  G_OBJECT_CLASS(ibiscope_connector_picture_parent_class)->dispose(object);
}

static void
ibiscope_connector_picture_class_init(IbiscopeConnectorPictureClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_connector_picture_dispose;
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("connector/ibiscope-connector-picture"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeConnectorPicture, image_box);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeConnectorPicture, image);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeConnectorPicture, text_box);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeConnectorPicture, text);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeConnectorPicture, placeholder);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeConnectorPicture, reason);
}

static void
ibiscope_connector_picture_init(IbiscopeConnectorPicture *self) {
  self->worker = ibiscope_worker_new(&work, self);
  gtk_widget_init_template(GTK_WIDGET(self));
}
