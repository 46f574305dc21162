#include "app/pages/form/file-link.h"

#include <glib/gi18n.h>

#include "app/pages/form/link.h"
#include "app/session/examples.h"
#include "format/neighbours.h"
#include "format/open.h"

typedef struct {
  IbiscopeFileLink *link;
  char *path; /* of the linking file; NULL for an example, whose neighbours are the others */
} Job;

static IbiscopeFileLink *
link_new(IbiscopePlaceFinder find, const IbisText *names, guint n_names, const char *missing) {
  IbiscopeFileLink *link = g_atomic_rc_box_new0(IbiscopeFileLink);
  link->find = find;
  link->missing = g_strdup(missing);
  link->names = g_new0(char *, n_names + 1);
  for (guint i = 0; i < n_names; i++)
    link->names[i] = g_strndup(names[i].data ? names[i].data : "", names[i].length);
  return link;
}

IbiscopeFileLink *
ibiscope_file_link_new(IbisText file, IbiscopePlaceFinder find, const IbisText *names,
                       guint n_names, const char *missing) {
  IbiscopeFileLink *link = link_new(find, names, n_names, missing);
  link->file = g_strndup(file.data ? file.data : "", file.length);
  return link;
}

IbiscopeFileLink *
ibiscope_file_link_new_search(const char *suffix, IbiscopePlaceFinder find, const IbisText *names,
                              guint n_names, const char *missing) {
  IbiscopeFileLink *link = link_new(find, names, n_names, missing);
  link->suffix = g_strdup(suffix);
  return link;
}

IbiscopeFileLink *
ibiscope_file_link_ref(IbiscopeFileLink *link) {
  return g_atomic_rc_box_acquire(link);
}

static void
clear_link(gpointer data) {
  IbiscopeFileLink *link = data;
  g_free(link->file);
  g_free(link->suffix);
  g_strfreev(link->names);
  g_free(link->missing);
}

void
ibiscope_file_link_unref(IbiscopeFileLink *link) {
  g_atomic_rc_box_release_full(link, clear_link);
}

static void
job_free(gpointer data) {
  Job *job = data;
  ibiscope_file_link_unref(job->link);
  g_free(job->path);
  g_free(job);
}

static GFile *
locate(const Job *job) {
  if (!job->path) {
    g_autoptr(GFile) example = ibiscope_example_file(job->link->file);
    return g_file_query_exists(example, NULL) ? g_steal_pointer(&example) : NULL;
  }
  g_autofree char *path = ibis_neighbours_locate(job->path, ibis_text(job->link->file));
  return path ? g_file_new_for_path(path) : NULL;
}

static IbisSnapshot *
open_candidate(GFile *file, const char *name) {
  if (g_file_peek_path(file))
    return ibis_open_file(g_file_peek_path(file), NULL, NULL, NULL, NULL);
  g_autoptr(GBytes) bytes = g_file_load_bytes(file, NULL, NULL, NULL);
  return bytes ? ibis_open_bytes(bytes, name, NULL, NULL) : NULL;
}

static GFile *
search(const Job *job) {
  const IbiscopeFileLink *link = job->link;
  g_autoptr(GPtrArray) names = job->path ? ibis_neighbours_list(job->path, link->suffix)
                                         : ibiscope_example_names(link->suffix);
  for (guint i = 0; i < names->len; i++) {
    const char *name = names->pdata[i];
    g_autoptr(GFile) file = job->path ? g_file_new_for_path(name) : ibiscope_example_file(name);
    g_autoptr(IbisSnapshot) snapshot = open_candidate(file, name);
    if (snapshot && link->find(snapshot, (const char *const *)link->names).node)
      return g_steal_pointer(&file);
  }
  return NULL;
}

static void
find_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Job *job = data;
  g_task_return_pointer(task, job->link->file ? locate(job) : search(job), g_object_unref);
}

static void
tell_missing(GtkWidget *page, const IbiscopeFileLink *link) {
  g_autofree char *text = link->file ? g_strdup_printf(_("There is no file “%s” beside this one."),
                                                       IBIS_SHOW(ibis_text(link->file)))
                                     : g_strdup(link->missing);
  ibiscope_tell(page, _("Could Not Follow the Link"), text);
}

static void
on_found(GObject *source, GAsyncResult *result, gpointer user_data) {
  GWeakRef *reference = user_data;
  g_autoptr(GtkWidget) page = g_weak_ref_get(reference);
  g_weak_ref_clear(reference);
  g_free(reference);

  const Job *job = g_task_get_task_data(G_TASK(result));
  g_autoptr(GFile) file = g_task_propagate_pointer(G_TASK(result), NULL);
  /* The user has moved on. */
  if (!page || !gtk_widget_get_mapped(page))
    return;
  if (file)
    g_signal_emit_by_name(page, "follow", file, job->link);
  else
    tell_missing(page, job->link);
}

void
ibiscope_file_link_follow(IbiscopeFileLink *link, IbiscopePage *page) {
  Job *job = g_new(Job, 1);
  *job = (Job){ibiscope_file_link_ref(link),
               g_strdup(ibiscope_document_get_path(ibiscope_page_get_document(page)))};
  GWeakRef *reference = g_new(GWeakRef, 1);
  g_weak_ref_init(reference, page);
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_found, reference);
  g_task_set_task_data(task, job, job_free);
  g_task_run_in_thread(task, find_in_thread);
}

static void
on_clicked(GtkWidget *button, IbiscopeFileLink *link) {
  GtkWidget *page = gtk_widget_get_ancestor(button, IBISCOPE_TYPE_PAGE);
  if (page)
    ibiscope_file_link_follow(link, IBISCOPE_PAGE(page));
}

static void
release_link(gpointer link, GClosure *closure) {
  ibiscope_file_link_unref(link);
}

GtkWidget *
ibiscope_file_link_button_new(const char *text, IbiscopeFileLink *link) {
  GtkWidget *button = ibiscope_link_button_new(text);
  g_signal_connect_data(button, "clicked", G_CALLBACK(on_clicked), ibiscope_file_link_ref(link),
                        release_link, 0);
  return button;
}
