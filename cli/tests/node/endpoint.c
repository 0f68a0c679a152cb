/* A class 2 endpoint on libosmo-sigtran, at point code 2. It connects over IPA to 127.0.0.1:5000, where its peer has
 * point code 1. It echoes on the connections that it is offered. With an argument it also opens one itself, sends
 * data, and releases it when the data is back. It prints each primitive that it gets. */

#include <stdio.h>
#include <string.h>

#include <osmocom/core/application.h>
#include <osmocom/core/logging.h>
#include <osmocom/core/select.h>
#include <osmocom/core/talloc.h>
#include <osmocom/core/timer.h>
#include <osmocom/sigtran/osmo_ss7.h>
#include <osmocom/sigtran/sccp_helpers.h>
#include <osmocom/sigtran/sccp_sap.h>

enum { OWN = 2, PEER = 1, SSN = 200, PORT = 5000, OWN_CONNECTION = 1000 };

static struct osmo_sccp_user *user;
static struct osmo_ss7_as *server;
static struct osmo_timer_list link_poll;
static const char *greeting;

static void take_data(uint32_t connection, struct msgb *message)
{
	if (connection != OWN_CONNECTION) {
		printf("data, %u octets\n", msgb_l2len(message));
		osmo_sccp_tx_data(user, connection, msgb_l2(message), msgb_l2len(message));
		return;
	}
	printf("answer: %.*s\n", (int)msgb_l2len(message), (const char *)msgb_l2(message));
	osmo_sccp_tx_disconn(user, connection, NULL, 0);
}

static int take_primitive(struct osmo_prim_hdr *header, void *context)
{
	struct osmo_scu_prim *primitive = (struct osmo_scu_prim *)header;

	switch (OSMO_PRIM_HDR(header)) {
	case OSMO_PRIM(OSMO_SCU_PRIM_N_CONNECT, PRIM_OP_INDICATION):
		puts("connect");
		osmo_sccp_tx_conn_resp(user, primitive->u.connect.conn_id, &primitive->u.connect.called_addr, NULL, 0);
		break;
	case OSMO_PRIM(OSMO_SCU_PRIM_N_CONNECT, PRIM_OP_CONFIRM):
		puts("confirm");
		osmo_sccp_tx_data(user, OWN_CONNECTION, (const uint8_t *)greeting, strlen(greeting));
		break;
	case OSMO_PRIM(OSMO_SCU_PRIM_N_DATA, PRIM_OP_INDICATION):
		take_data(primitive->u.data.conn_id, header->msg);
		break;
	case OSMO_PRIM(OSMO_SCU_PRIM_N_DISCONNECT, PRIM_OP_INDICATION):
		puts("disconnect");
		break;
	}
	msgb_free(header->msg);
	return 0;
}

static void call_when_up(void *context)
{
	struct osmo_sccp_addr calling, called;

	if (!osmo_ss7_as_active(server)) {
		osmo_timer_schedule(&link_poll, 0, 20000);
		return;
	}
	osmo_sccp_make_addr_pc_ssn(&calling, OWN, SSN);
	osmo_sccp_make_addr_pc_ssn(&called, PEER, SSN);
	osmo_sccp_tx_conn_req(user, OWN_CONNECTION, &calling, &called, NULL, 0);
}

int main(int count, char **arguments)
{
	static const struct log_info no_categories;
	void *memory = talloc_named_const(NULL, 0, "endpoint");
	struct osmo_sccp_instance *sccp;

	setvbuf(stdout, NULL, _IOLBF, 0);
	osmo_init_logging2(memory, &no_categories);
	osmo_ss7_init();
	sccp = osmo_sccp_simple_client(memory, "endpoint", OWN, OSMO_SS7_ASP_PROT_IPA, 0, "127.0.0.1", PORT, "127.0.0.1");
	if (!sccp)
		return 1;
	/* IPA carries no point codes, so the library must be told the peer's. */
	server = osmo_ss7_as_find_by_proto(osmo_sccp_get_ss7(sccp), OSMO_SS7_ASP_PROT_IPA);
	server->cfg.pc_override.dpc = PEER;
	user = osmo_sccp_user_bind(sccp, "echo", take_primitive, SSN);

	if (count > 1) {
		greeting = arguments[1];
		osmo_timer_setup(&link_poll, call_when_up, NULL);
		call_when_up(NULL);
	}
	for (;;)
		osmo_select_main(0);
}
