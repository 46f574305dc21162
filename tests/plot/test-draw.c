#include "format/keywords.h"
#include "plot/draw.h"
#include "plot/overlay.h"
#include "plot/views/table-figure.h"
#include "support/support.h"

#define WIDTH 500
#define HEIGHT 320

typedef struct {
  IbisFigure *figure;
  IbisView view;
  IbisStyle style;
  cairo_surface_t *surface;
  IbisLayout *layout;
} Picture;

static void
picture_clear(Picture *picture) {
  ibis_figure_unref(picture->figure);
  cairo_surface_destroy(picture->surface);
  ibis_layout_free(picture->layout);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Picture, picture_clear)

static void
draw(Picture *picture, double width, double height, double crosshair) {
  cairo_t *cr = cairo_create(picture->surface);
  cairo_paint(cr);
  ibis_layout_free(picture->layout);
  picture->layout =
    ibis_figure_draw(cr, picture->figure, &picture->view, &picture->style, width, height);
  IbisPainter painter = ibis_painter_begin(cr, &picture->style);
  ibis_overlay_crosshair(&painter, picture->figure, &picture->view, picture->layout, crosshair,
                         NAN);
  ibis_painter_clear(&painter);
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  cairo_surface_flush(picture->surface);
}

/* The font is large enough for a dot of the max curve to cover a whole pixel. */
static Picture
picture_of(const char *rows, const IbisTheme *theme) {
  g_autofree char *text =
    g_strconcat("[Model] M\n[Voltage Range] 3 NA NA\n[GND Clamp]\n", rows, NULL);
  g_autoptr(IbisSnapshot) snapshot = test_parse(text);
  IbisFigure *figure = ibis_table_figure(snapshot, test_find(snapshot, IBIS_KW_GND_CLAMP));
  Picture picture = {figure,
                     ibis_view_first(figure),
                     {theme, IBIS_DRAW_LEGEND | IBIS_DRAW_CAPTIONS, "sans-serif", 18},
                     cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT)};
  draw(&picture, WIDTH, HEIGHT, NAN);
  return picture;
}

static gboolean
has_ink(const Picture *picture, IbisCorner corner, IbisBox box) {
  const guint32 *pixels = (const void *)cairo_image_surface_get_data(picture->surface);
  int stride = cairo_image_surface_get_stride(picture->surface) / (int)sizeof *pixels;
  for (int y = (int)box.top; y < box.top + box.height; y++) {
    for (int x = (int)box.left; x < box.left + box.width; x++) {
      if ((pixels[y * stride + x] & 0xffffff) == picture->style.theme->corners[corner])
        return TRUE;
    }
  }
  return FALSE;
}

static gboolean
passes_through(const Picture *picture, IbisCorner corner, double x, double y) {
  const IbisFrame *frame = &picture->layout->frames[0];
  IbisBox around = {ibis_frame_pixel_x(frame, x) - 8, ibis_frame_pixel_y(frame, y) - 8, 16, 16};
  return has_ink(picture, corner, around);
}

static gboolean
appears(const Picture *picture, IbisCorner corner) {
  return has_ink(picture, corner, (IbisBox){0, 0, WIDTH, HEIGHT});
}

static void
test_corners(gconstpointer theme) {
  g_auto(Picture) picture = picture_of("0 0 0 0\n3 6 3 9\n", theme);
  g_assert_true(passes_through(&picture, IBIS_CORNER_TYP, 2, 4));
  g_assert_true(passes_through(&picture, IBIS_CORNER_MIN, 2, 2));
  g_assert_true(passes_through(&picture, IBIS_CORNER_MAX, 2, 6));
  g_assert_false(passes_through(&picture, IBIS_CORNER_TYP, 2, 6));

  picture.view.hidden[IBIS_CORNER_MIN] = TRUE;
  draw(&picture, WIDTH, HEIGHT, 1);
  g_assert_false(appears(&picture, IBIS_CORNER_MIN));
  g_assert_true(appears(&picture, IBIS_CORNER_MAX));
}

static void
test_corner_without_data(void) {
  g_auto(Picture) picture = picture_of("0 0 NA 0\n3 6 NA 9\n", &ibis_light_theme);
  g_assert_false(appears(&picture, IBIS_CORNER_MIN));
  g_auto(Picture) empty = picture_of("0 NA NA NA\n3 NA NA NA\n", &ibis_light_theme);
  g_assert_false(appears(&empty, IBIS_CORNER_TYP));
  g_assert_cmpuint(empty.layout->n_frames, ==, 0);
}

static void
test_awkward_tables(void) {
  static const struct {
    const char *rows;
    double x;
    double y;
  } cases[] = {
    {"1 2m NA NA\n", 1, 2e-3},
    {"0 0 NA NA\n3 0 NA NA\n", 1.3, 0},
    {"-3 -1e17 NA NA\n-1 -1 NA NA\n3 3 NA NA\n", 1, 1},
    {"-1e12 -1e12 NA NA\n0 0 NA NA\n1e12 1e12 NA NA\n", 2, 2},
    {"0 -1e308 NA NA\n2 1e308 NA NA\n", 1, 0},
    {"20 1 NA NA\n30 2 NA NA\n", 25, 1.5},
  };
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_auto(Picture) picture = picture_of(cases[i].rows, &ibis_light_theme);
    g_assert_true(passes_through(&picture, IBIS_CORNER_TYP, cases[i].x, cases[i].y));
    for (int size = 0; size < HEIGHT; size += 29)
      draw(&picture, size * 1.5, size, cases[i].x);
  }
}

static void
test_thinning_keeps_a_spike(void) {
  g_autoptr(GString) rows = g_string_new(NULL);
  for (int i = 0; i < 30000; i++)
    g_string_append_printf(rows, "%de-4 %d NA NA\n", i, i == 12345);
  g_auto(Picture) picture = picture_of(rows->str, &ibis_light_theme);
  g_assert_true(passes_through(&picture, IBIS_CORNER_TYP, 1.2345, 0.9));
}

static void
test_hit_testing(void) {
  g_auto(Picture) picture =
    picture_of("3 6 NA NA\n1 1 NA NA\n2 NA 5 NA\n0 0 0 NA\n", &ibis_light_theme);
  const IbisFrame *frame = &picture.layout->frames[0];
  double x = ibis_frame_pixel_x(frame, 2);
  double y = ibis_frame_pixel_y(frame, 5);
  g_assert_cmpfloat_with_epsilon(ibis_layout_x_at(picture.layout, x, y), 2, 1e-9);
  g_assert_true(isnan(ibis_layout_x_at(picture.layout, 1, y)));
  const IbisPoint *point =
    ibis_layout_nearest_point(picture.layout, picture.figure, &picture.view, x + 3, y, 10);
  g_assert_cmpint(point->row, ==, 2);
  picture.view.hidden[IBIS_CORNER_MIN] = TRUE;
  g_assert_null(ibis_layout_nearest_point(picture.layout, picture.figure, &picture.view, x, y, 10));
}

int
main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/draw/corners/light", &ibis_light_theme, test_corners);
  g_test_add_data_func("/draw/corners/dark", &ibis_dark_theme, test_corners);
  g_test_add_func("/draw/corner-without-data", test_corner_without_data);
  g_test_add_func("/draw/awkward-tables", test_awkward_tables);
  g_test_add_func("/draw/thinning-keeps-a-spike", test_thinning_keeps_a_spike);
  g_test_add_func("/draw/hit-testing", test_hit_testing);
  return g_test_run();
}
