/* Times the C peers. Usage: peers WORK < messages, where each message follows its length in one octet.
 * Prints the best time in nanoseconds for a message, and the sum of the results of one pass. */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <libss7.h>
#include <osmocom/core/application.h>
#include <osmocom/core/logging.h>
#include <osmocom/core/msgb.h>
#include <osmocom/sccp/sccp.h>
#include <osmocom/sigtran/xua_msg.h>

/* The libraries export these and install no header for them. */
struct xua_msg *osmo_sccp_to_xua(struct msgb *message);
struct msgb *osmo_sua_to_sccp(struct xua_msg *message);
struct label { unsigned type, dpc, opc; unsigned char sls; };
int isup_receive(struct ss7 *stack, void *link, struct label *label, unsigned char *octets, int length);

enum { MOST_MESSAGES = 1 << 14, ROUNDS = 10, SUA_DATA = 0x010b };

static struct msgb *messages[MOST_MESSAGES];
static struct xua_msg *decoded[MOST_MESSAGES];
static struct ss7 *stack;

static inline size_t frame_udt(size_t index) {
    struct sccp_parse_result result;
    if (sccp_parse_header(messages[index], &result) < 0) exit(1);
    /* Each address has an indicator and a subsystem number before its global title. */
    return result.called.gti_len + 2 + result.calling.gti_len + 2 + result.data_len;
}

static inline size_t decode_udt(size_t index) {
    struct xua_msg *message = osmo_sccp_to_xua(messages[index]);
    if (!message) exit(1);
    size_t length = xua_msg_find_tag(message, SUA_DATA)->len;
    xua_msg_free(message);
    return length;
}

static inline size_t encode_udt(size_t index) {
    struct msgb *message = osmo_sua_to_sccp(decoded[index]);
    if (!message) exit(1);
    size_t length = msgb_length(message);
    msgb_free(message);
    return length;
}

static inline size_t decode_iam(size_t index) {
    struct label label = {SS7_ITU, 1, 2, 0};
    isup_receive(stack, NULL, &label, msgb_data(messages[index]), msgb_length(messages[index]));
    ss7_event *event = ss7_check_event(stack);
    if (!event || event->e != ISUP_EVENT_IAM) exit(1);
    size_t digits = strlen(event->iam.called_party_num) + strlen(event->iam.calling_party_num);
    isup_free_call(stack, event->iam.call);
    return digits;
}

static void ignore_text(struct ss7 *from, char *text) { (void)from, (void)text; }
static void ignore_call(struct ss7 *from, struct isup_call *call, int lock) { (void)from, (void)call, (void)lock; }

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e9 + time.tv_nsec;
}

int main(int count, char **arguments) {
    static const struct log_info no_categories;
    osmo_init_logging2(NULL, &no_categories);
    log_set_log_level(osmo_stderr_target, LOGL_FATAL);
    log_set_all_filter(osmo_stderr_target, 0);
    ss7_set_message(ignore_text);
    ss7_set_error(ignore_text);
    ss7_set_call_null(ignore_call);
    stack = ss7_new(SS7_ITU);
    ss7_set_pc(stack, 1);

    const char *name = count == 2 ? arguments[1] : "";
    size_t (*work)(size_t) = !strcmp(name, "sccp_parse_header") ? frame_udt
                           : !strcmp(name, "osmo_sccp_to_xua")  ? decode_udt
                           : !strcmp(name, "osmo_sua_to_sccp")  ? encode_udt
                           : !strcmp(name, "isup_receive")      ? decode_iam
                                                                : NULL;
    if (!work) return 2;

    size_t total = 0;
    for (int length; total < MOST_MESSAGES && (length = getchar()) != EOF; total++) {
        struct msgb *message = messages[total] = msgb_alloc(length, "message");
        message->l2h = msgb_put(message, length);
        if (fread(message->l2h, 1, length, stdin) != (size_t)length) return 2;
        if (work == encode_udt) decoded[total] = osmo_sccp_to_xua(message);
    }

    double best = 1e18;
    size_t sum = 0;
    for (int round = 0; round < ROUNDS; round++) {
        double start = now();
        sum = 0;
        for (size_t index = 0; index < total; index++) sum += work(index);
        double time = (now() - start) / total;
        if (time < best) best = time;
    }
    printf("%f %zu\n", best, sum);
    return 0;
}
