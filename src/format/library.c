#include "format/library.h"

#include <glib/gi18n.h>
#include <string.h>

#include "document/storage.h"

#define HEADER_SIZE 64
/* The header of a Windows library follows a DOS program of a few hundred bytes. */
#define INSPECTED_SIZE 16384

enum {
  ELF_CLASS = 4,
  ELF_BYTE_ORDER = 5,
  ELF_TYPE = 16,
  ELF_MACHINE = 18,
  ELF_BIG_ENDIAN = 2,
  ELF_SHARED_OBJECT = 3,

  DOS_PE_OFFSET = 60,
  PE_MACHINE = 4,
  PE_CHARACTERISTICS = 22,
  PE_MAGIC = 24,
  PE_IS_DLL = 0x2000,
  PE_MAGIC_32 = 0x10b,
  PE_MAGIC_64 = 0x20b,

  MACH_PROCESSOR = 4,
  MACH_TYPE = 12,
  MACH_DYLIB = 6,
  MACH_BUNDLE = 8,
  UNIVERSAL_COUNT = 4,
  /* A Java class begins alike, and has its version, 45 or more, in the place of the count. */
  UNIVERSAL_MAX_COUNT = 44,
};

#define MACH_MAGIC_32 0xfeedfaceu
#define MACH_MAGIC_64 0xfeedfacfu
#define UNIVERSAL_MAGIC 0xcafebabeu

static const struct {
  const char *name;
  guint32 code[IBIS_LIBRARY_MACH_O + 1]; /* by format */
} processors[] = {
  {"x86", {0, 3, 0x14c, 7}},
  {"x86-64", {0, 62, 0x8664, 0x1000007}},
  {"ARM", {0, 40, 0x1c4, 12}},
  {"ARM64", {0, 183, 0xaa64, 0x100000c}},
  {"SPARC", {0, 2}},
  {"SPARC", {0, 18}},
  {"SPARC64", {0, 43}},
  {"PowerPC", {0, 20, 0x1f0, 18}},
  {"PowerPC64", {0, 21, 0, 0x1000012}},
  {"PA-RISC", {0, 15}},
  {"Itanium", {0, 50, 0x200}},
  {"RISC-V", {0, 243, 0x5064}},
};

#if defined(__x86_64__)
#define HOST_PROCESSOR "x86-64"
#elif defined(__i386__)
#define HOST_PROCESSOR "x86"
#elif defined(__aarch64__)
#define HOST_PROCESSOR "ARM64"
#elif defined(__arm__)
#define HOST_PROCESSOR "ARM"
#elif defined(__powerpc64__)
#define HOST_PROCESSOR "PowerPC64"
#elif defined(__riscv)
#define HOST_PROCESSOR "RISC-V"
#else
#define HOST_PROCESSOR NULL
#endif

static const char *
processor_name(IbisLibraryFormat format, guint32 code) {
  for (gsize i = 0; code && i < G_N_ELEMENTS(processors); i++)
    if (processors[i].code[format] == code)
      return processors[i].name;
  return NULL;
}

static guint32
number_at(const guint8 *bytes, guint size, gboolean is_big_endian) {
  guint32 number = 0;

  for (guint i = 0; i < size; i++)
    number = number << 8 | bytes[is_big_endian ? i : size - 1 - i];
  return number;
}

static IbisLibrary
judge_elf(const guint8 *header) {
  gboolean is_big = header[ELF_BYTE_ORDER] == ELF_BIG_ENDIAN;

  if (header[ELF_CLASS] != 1 && header[ELF_CLASS] != 2)
    return (IbisLibrary){0};
  return (IbisLibrary){IBIS_LIBRARY_ELF, 32u * header[ELF_CLASS],
                       processor_name(IBIS_LIBRARY_ELF, number_at(header + ELF_MACHINE, 2, is_big)),
                       number_at(header + ELF_TYPE, 2, is_big) == ELF_SHARED_OBJECT};
}

static IbisLibrary
judge_pe(const guint8 *start, gsize size) {
  guint32 offset = number_at(start + DOS_PE_OFFSET, 4, FALSE);

  if (offset > size - (PE_MAGIC + 2) || memcmp(start + offset, "PE\0\0", 4) != 0)
    return (IbisLibrary){0};

  const guint8 *header = start + offset;
  guint32 magic = number_at(header + PE_MAGIC, 2, FALSE);

  if (magic != PE_MAGIC_32 && magic != PE_MAGIC_64)
    return (IbisLibrary){0};
  return (IbisLibrary){IBIS_LIBRARY_PE, magic == PE_MAGIC_32 ? 32 : 64,
                       processor_name(IBIS_LIBRARY_PE, number_at(header + PE_MACHINE, 2, FALSE)),
                       (number_at(header + PE_CHARACTERISTICS, 2, FALSE) & PE_IS_DLL) != 0};
}

static IbisLibrary
judge_mach_o(const guint8 *header) {
  gboolean is_big = header[0] == MACH_MAGIC_32 >> 24;
  guint32 magic = number_at(header, 4, is_big);
  guint32 type = number_at(header + MACH_TYPE, 4, is_big);

  if (number_at(header, 4, TRUE) == UNIVERSAL_MAGIC &&
      number_at(header + UNIVERSAL_COUNT, 4, TRUE) <= UNIVERSAL_MAX_COUNT)
    return (IbisLibrary){IBIS_LIBRARY_MACH_O, .is_shared = TRUE};
  if (magic != MACH_MAGIC_32 && magic != MACH_MAGIC_64)
    return (IbisLibrary){0};
  return (IbisLibrary){
    IBIS_LIBRARY_MACH_O, magic == MACH_MAGIC_32 ? 32 : 64,
    processor_name(IBIS_LIBRARY_MACH_O, number_at(header + MACH_PROCESSOR, 4, is_big)),
    type == MACH_DYLIB || type == MACH_BUNDLE};
}

static IbisLibrary
judge(GBytes *start) {
  gsize size;
  const guint8 *header = g_bytes_get_data(start, &size);

  if (size < HEADER_SIZE)
    return (IbisLibrary){0};
  if (memcmp(header, "\177ELF", 4) == 0)
    return judge_elf(header);
  if (memcmp(header, "MZ", 2) == 0)
    return judge_pe(header, size);
  return judge_mach_o(header);
}

gboolean
ibis_library_inspect(const char *path, IbisLibrary *library, GError **error) {
  g_autoptr(GBytes) start = ibis_storage_read_start(path, INSPECTED_SIZE, error);
  g_autofree char *name = g_filename_display_basename(path);

  *library = start ? judge(start) : (IbisLibrary){0};
  if (!start)
    g_prefix_error(error, "%s: ", name);
  return start != NULL;
}

IbisLibraryFormat
ibis_system_library_format(IbisSystem system) {
  static const IbisLibraryFormat formats[] = {
    [IBIS_SYSTEM_LINUX] = IBIS_LIBRARY_ELF,
    [IBIS_SYSTEM_WINDOWS] = IBIS_LIBRARY_PE,
    [IBIS_SYSTEM_MACOS] = IBIS_LIBRARY_MACH_O,
    [IBIS_SYSTEM_SOLARIS] = IBIS_LIBRARY_ELF,
  };

  return formats[system];
}

IbisSystem
ibis_host_system(void) {
#ifdef __APPLE__
  return IBIS_SYSTEM_MACOS;
#else
  return IBIS_SYSTEM_LINUX;
#endif
}

gboolean
ibis_library_suits_host(const IbisLibrary *library) {
  return library->is_shared && library->format == ibis_system_library_format(ibis_host_system()) &&
         (library->bits == 0 ||
          (library->bits == IBIS_HOST_BITS && g_strcmp0(library->processor, HOST_PROCESSOR) == 0));
}

char *
ibis_library_describe(const IbisLibrary *library) {
  static const char *const systems[] = {NULL, N_("Linux or Unix"), N_("Windows"), N_("macOS")};

  if (library->format == IBIS_LIBRARY_NONE)
    return g_strdup(_("a file that holds no compiled code"));
  if (library->bits == 0)
    return g_strdup(_("a universal macOS library"));

  const char *system = _(systems[library->format]);

  if (!library->is_shared)
    return g_strdup_printf(_("a %u-bit %s program or object file"), library->bits, system);
  if (!library->processor)
    return g_strdup_printf(_("a %u-bit %s library"), library->bits, system);
  return g_strdup_printf(_("a %u-bit %s library for %s"), library->bits, system,
                         library->processor);
}
