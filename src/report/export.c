#include "report/export.h"

#include <glib/gi18n.h>

#include "document/error.h"
#include "report/chapters.h"
#include "report/writers.h"

typedef GBytes *(*Writer)(const IbisContent *content, GCancellable *cancellable, GError **error);

static Writer
find_writer(const char *name, GError **error) {
  static const struct {
    const char *extension;
    Writer write;
  } formats[] = {
    {".html", ibis_content_to_html},
    {".htm", ibis_content_to_html},
    {".pdf", ibis_content_to_pdf},
  };
  const char *extension = strrchr(name, '.');
  for (guint i = 0; extension && i < G_N_ELEMENTS(formats); i++) {
    if (g_ascii_strcasecmp(extension, formats[i].extension) == 0)
      return formats[i].write;
  }
  ibis_refuse(error, _("The name of a report must end in .html or .pdf."));
  return NULL;
}

gboolean
ibis_quality_report_can_render(const char *name, GError **error) {
  return find_writer(name, error) != NULL;
}

GBytes *
ibis_quality_report_render(IbisReport *findings, const char *path, const char *name,
                           GCancellable *cancellable, GError **error) {
  Writer write = find_writer(name, error);
  if (!write)
    return NULL;
  g_autoptr(IbisQuality) quality = ibis_quality_new(findings, NULL, cancellable);
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;

  g_autoptr(IbisContent) content = ibis_summary_chapter_new(quality, path);
  ibis_add_findings_chapter(content, findings);
  if (ibis_quality_applies(ibis_report_snapshot(findings))) {
    ibis_add_checklist_chapter(content, quality);
    ibis_add_subject_chapters(content, quality, cancellable);
  }
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  return write(content, cancellable, error);
}
