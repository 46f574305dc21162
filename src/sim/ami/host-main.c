/* ibiscope-ami-host, the only program that loads a model. It uses the C library alone, so that it
 * cannot clash with the libraries that a model brings. */
#include "sim/ami/host-protocol.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <gnu/lib-names.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

typedef struct {
  double *values;
  size_t mapped; /* bytes */
} Buffer;

typedef struct {
  long (*init)(double *impulse_matrix, long rows, long aggressors, double sample_interval,
               double bit_time, char *parameters_in, char **parameters_out, void **memory,
               char **message);
  long (*get_wave)(double *wave, long size, double *clock_times, char **parameters_out,
                   void *memory);
  long (*close)(void *memory);
  void *memory;
  /* Some models keep pointers to the arguments of AMI_Init, so those last to the end. */
  Buffer impulse_matrix, parameters_in;
  char *message;
  Buffer wave, clock_times;
} Model;

static void
send_all(const void *data, size_t size) {
  for (size_t sent = 0; sent < size;) {
    ssize_t count = write(IBIS_AMI_SOCKET, (const char *)data + sent, size - sent);
    if (count < 0 && errno != EINTR)
      _exit(EXIT_FAILURE);
    sent += count > 0 ? (size_t)count : 0;
  }
}

static _Noreturn void
end_process_group(void) {
  if (getpgrp() == getpid())
    kill(0, SIGKILL);
  _exit(EXIT_FAILURE);
}

static void
receive_all(void *data, size_t size) {
  for (size_t received = 0; received < size;) {
    ssize_t count = read(IBIS_AMI_SOCKET, (char *)data + received, size - received);
    if (count == 0 || (count < 0 && errno != EINTR))
      end_process_group();
    received += count > 0 ? (size_t)count : 0;
  }
}

static _Noreturn void
end_for_want_of_memory(void) {
  IbisAmiReply reply = {.mark = IBIS_AMI_REPLY_MARK, .status = IBIS_AMI_REPLY_ENDED_NO_MEMORY};
  send_all(&reply, sizeof reply);
  _exit(EXIT_FAILURE);
}

/* A model that is refused memory tends to crash, abort or exit, and only errno tells why. */
static void
end_if_memory_ran_out(void) {
  if (errno == ENOMEM)
    end_for_want_of_memory();
}

static void
on_fatal_signal(int number) {
  end_if_memory_ran_out();
  raise(number);
}

/* PR_SET_PDEATHSIG would fire when the thread that started us ends, and would spare whatever the
 * model has started. */
static void *
watch_parent(void *unused) {
  struct pollfd socket = {.fd = IBIS_AMI_SOCKET, .events = POLLRDHUP};
  while (poll(&socket, 1, -1) < 0 && errno == EINTR)
    continue;
  end_process_group();
}

static bool
start_watching_parent(void) {
  sigset_t signals;
  pthread_t thread;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, (size_t)256 << 10);
  sigfillset(&signals);
  pthread_sigmask(SIG_SETMASK, &signals, NULL);
  bool started = pthread_create(&thread, &attributes, watch_parent, NULL) == 0;
  sigemptyset(&signals);
  pthread_sigmask(SIG_SETMASK, &signals, NULL);
  pthread_attr_destroy(&attributes);
  return started;
}

static bool
lower_limit(int resource, rlim_t value) {
  struct rlimit limit;
  if (getrlimit(resource, &limit) != 0)
    return false;
  limit.rlim_cur = limit.rlim_max = value < limit.rlim_cur ? value : limit.rlim_cur;
  return setrlimit(resource, &limit) == 0;
}

static bool
confine(rlim_t megabytes) {
  struct sigaction action = {.sa_handler = on_fatal_signal, .sa_flags = SA_RESETHAND};
  sigaction(SIGSEGV, &action, NULL);
  sigaction(SIGABRT, &action, NULL);
  atexit(end_if_memory_ran_out);
  /* What a model prints just before it crashes is often the best clue. */
  setvbuf(stdout, NULL, _IONBF, 0);
  /* A core handler that reads from a pipe ignores RLIMIT_CORE. */
  prctl(PR_SET_DUMPABLE, 0);
  /* Unlike RLIMIT_AS, RLIMIT_DATA lets a language's runtime reserve addresses that it never uses.
   */
  return start_watching_parent() && lower_limit(RLIMIT_CORE, 0) &&
         lower_limit(RLIMIT_DATA, megabytes << 20);
}

/* A spare page forgives a model that runs a little over the end; the page after it stops one that
 * runs on, before it damages anything. */
static double *
reserve(Buffer *buffer, size_t count) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE);
  size_t size = (count * sizeof(double) / page + 4) * page;
  if (size <= buffer->mapped)
    return buffer->values;
  if (buffer->values)
    munmap((char *)buffer->values - page, buffer->mapped);
  char *start = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED || mprotect(start + page, size - 2 * page, PROT_READ | PROT_WRITE) != 0)
    end_for_want_of_memory();
  *buffer = (Buffer){(double *)(start + page), size};
  return buffer->values;
}

/* errno must have been cleared before the call. */
static IbisAmiReply
end_call(long result) {
  IbisAmiReply reply = {.mark = IBIS_AMI_REPLY_MARK};
  if (result == 0)
    reply.status = errno == ENOMEM ? IBIS_AMI_REPLY_NO_MEMORY : IBIS_AMI_REPLY_FAILED;
  errno = 0;
  return reply;
}

static void
send_reply(IbisAmiReply *reply, const char *message, const char *parameters_out) {
  reply->message_size = message ? strnlen(message, IBIS_AMI_MAX_TEXT) : 0;
  reply->parameters_size = parameters_out ? strnlen(parameters_out, IBIS_AMI_MAX_TEXT) : 0;
  send_all(reply, sizeof *reply);
  send_all(message, reply->message_size);
  send_all(parameters_out, reply->parameters_size);
}

static void
load(Model *model, const char *path) {
  /* Models often use the maths library without naming it. */
  dlopen(LIBM_SO, RTLD_LAZY | RTLD_GLOBAL);
  errno = 0;
  /* Lazily, since vendors' libraries may name symbols that they never use. */
  void *library = dlopen(path, RTLD_LAZY);
  IbisAmiReply reply = end_call(library != NULL);
  if (library) {
    model->init = dlsym(library, "AMI_Init");
    model->get_wave = dlsym(library, "AMI_GetWave");
    model->close = dlsym(library, "AMI_Close");
    reply.functions = (model->init ? 1U << IBIS_AMI_CALL_INIT : 0) |
                      (model->get_wave ? 1U << IBIS_AMI_CALL_GET_WAVE : 0) |
                      (model->close ? 1U << IBIS_AMI_CALL_CLOSE : 0);
  }
  send_reply(&reply, library ? NULL : dlerror(), NULL);
}

static void
call_init(Model *model, const IbisAmiRequest *request) {
  char *parameters_in =
    (char *)reserve(&model->parameters_in, request->parameters_size / sizeof(double) + 1);
  double *matrix = reserve(&model->impulse_matrix, request->samples);
  receive_all(parameters_in, request->parameters_size);
  receive_all(matrix, request->samples * sizeof(double));

  char *parameters_out = NULL;
  long rows = (long)(request->samples / (request->aggressors + 1));
  errno = 0;
  IbisAmiReply reply = end_call(model->init(
    matrix, rows, (long)request->aggressors, request->sample_interval, request->bit_time,
    parameters_in, &parameters_out, &model->memory, &model->message));
  send_reply(&reply, model->message, parameters_out);
  if (reply.status == IBIS_AMI_REPLY_DONE)
    send_all(matrix, request->samples * sizeof(double));
}

static void
call_get_wave(Model *model, const IbisAmiRequest *request) {
  size_t room = request->samples + IBIS_AMI_SPARE_CLOCKS;
  double *wave = reserve(&model->wave, request->samples);
  double *clock_times = reserve(&model->clock_times, room);
  receive_all(wave, request->samples * sizeof(double));
  /* This ends the list for a model that forgets to. */
  for (size_t i = 0; i < room; i++)
    clock_times[i] = -1;

  char *parameters_out = NULL;
  errno = 0;
  IbisAmiReply reply = end_call(
    model->get_wave(wave, (long)request->samples, clock_times, &parameters_out, model->memory));
  while (reply.clocks < room && !(clock_times[reply.clocks] < 0))
    reply.clocks++;
  send_reply(&reply, NULL, parameters_out);
  if (reply.status == IBIS_AMI_REPLY_DONE) {
    send_all(wave, request->samples * sizeof(double));
    send_all(clock_times, reply.clocks * sizeof(double));
  }
}

static void
call_close(Model *model) {
  errno = 0;
  IbisAmiReply reply = end_call(model->close(model->memory));
  /* The process is killed next, and the model may have left a log file open. */
  fflush(NULL);
  send_reply(&reply, NULL, NULL);
}

int
main(int argc, char **argv) {
  if (argc != 3 || fcntl(IBIS_AMI_SOCKET, F_SETFD, FD_CLOEXEC) != 0) {
    fputs("Ibiscope starts this program to run a model. It is of no use alone.\n", stderr);
    return 2;
  }
  if (!confine(strtoull(argv[2], NULL, 10))) {
    perror("The limits could not be set");
    return EXIT_FAILURE;
  }

  Model model = {0};
  load(&model, argv[1]);
  for (;;) {
    IbisAmiRequest request;
    receive_all(&request, sizeof request);
    if (request.call == IBIS_AMI_CALL_INIT && model.init)
      call_init(&model, &request);
    else if (request.call == IBIS_AMI_CALL_GET_WAVE && model.get_wave)
      call_get_wave(&model, &request);
    else if (request.call == IBIS_AMI_CALL_CLOSE && model.close)
      call_close(&model);
    else
      return EXIT_FAILURE;
  }
}
