import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { query, until } from './cluster';

const TRAP_LOCKS = 7741;

/** Holds a write inside its transaction until the fault has struck, so that no fault depends on luck to hit work. */
const trapFor = ({ on, when = 'true', after }, id) => `
  create sequence faults.count_${id};
  insert into faults.armed values (${id});
  create function faults.trap_${id}() returns trigger language plpgsql as $$ begin
    if exists (select from faults.armed where trap = ${id}) and ${when} then
      if nextval('faults.count_${id}') > ${after} then
        perform pg_advisory_xact_lock_shared(${TRAP_LOCKS}, ${id});
        while exists (select from faults.armed where trap = ${id}) loop perform pg_sleep(0.1); end loop;
      end if;
    end if;
    return new;
  end $$;
  create trigger trap_${id} before ${on} for each row execute function faults.trap_${id}()`;

/** Deals out faults. One counts as `struck` only once it has met work in progress. */
export function newSaboteur(say) {
  let [faults, cluster, lastTurn] = [[], undefined, Promise.resolve()];
  const struck = [];
  const inTurn = (work) => (lastTurn = lastTurn.then(work));

  function record(fault) {
    if (struck.includes(fault)) return;
    struck.push(fault);
    say(`fault ${struck.length}: ${fault.kind}${fault.mode ? ` (${fault.mode})` : ''}, ${fault.name}`);
  }

  /** False where the worker has gone already, by another fault. */
  async function hitProcess(fault, port) {
    if (fault.kind === 'restart') await cluster.restartPostgres(fault.mode, fault.downMs);
    else {
      const worker = port && cluster.workerAt(port);
      if (!worker) return false;
      await worker.kill();
    }
    record(fault);
    return true;
  }

  function meddle(service, request) {
    const aimed = faults.filter((fault) => fault.service === service && fault.times > 0 && fault.matches.test(request));
    const [fault] = aimed;
    if (!fault || fault.after-- > 0) return null;
    fault.times--;
    if (fault.kind === 'kill')
      return { strike: (port) => inTurn(async () => (await hitProcess(fault, port)) || fault.times++) };
    if (fault.kind !== 'restart') return { kind: fault.kind, strike: () => record(fault) };
    // The answer is let through while the database is down.
    return { strike: () => Promise.race([inTurn(() => hitProcess(fault)), sleep(500)]) };
  }

  async function springTrap() {
    const [held] = await query(
      `select objid::int as trap, pid, client_port from pg_locks join pg_stat_activity using (pid)
       where locktype = 'advisory' and classid = ${TRAP_LOCKS} and objid::int in (select trap from faults.armed)`,
    );
    if (!held) return;
    const fault = faults[held.trap];
    const hasHit = await hitProcess(fault, held.client_port);
    // Postgres would otherwise finish the dead worker's statement.
    if (fault.kind === 'kill') await query('select pg_terminate_backend($1, 5000)', held.pid);
    if (hasHit) await until(() => query('delete from faults.armed where trap = $1', held.trap).catch(() => null));
  }

  /** Runs `read` with its table locked, and strikes while it waits. */
  async function duringRead(read) {
    const fault = faults.find(({ reading }) => reading);
    if (!fault) return read();
    const holder = new pg.Client(process.env.DATABASE_URL).on('error', () => {});
    await holder.connect();
    await holder.query(`begin; lock table ${fault.reading}`);
    const answer = read();
    const waiting = `select from pg_locks where relation = '${fault.reading}'::regclass and not granted`;
    await until(async () => (await query(waiting)).length > 0);
    await inTurn(() => hitProcess(fault));
    return answer;
  }

  /** Runs `work` under these faults. */
  async function under(planned, on, work) {
    [faults, cluster] = [planned, on];
    await query('create schema faults');
    await query('create table faults.armed (trap int)');
    for (const [id, fault] of faults.entries()) if (fault.on) await query(trapFor(fault, id));
    let isOver = !faults.some((fault) => fault.on);
    // A pooled connection may be one that the last restart broke.
    const watching = until(() => isOver || inTurn(() => springTrap().catch(() => {})));
    const result = await work().finally(() => (isOver = true));
    await watching;
    await lastTurn;
    faults = [];
    await query('drop schema faults cascade');
    return result;
  }

  return { struck, meddle, duringRead, under };
}
