import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const SOURCE = process.env.WORDPRESS_DIR ?? '/usr/share/wordpress';
const PACKAGES = 'apt-get install --no-install-recommends wordpress php-cli php-mysql php-xml mariadb-server-core';

const config = (root, home) => `<?php
define('DB_NAME', 'wordpress');
define('DB_USER', 'root');
define('DB_PASSWORD', '');
define('DB_HOST', 'localhost:${root}/db.sock');
define('DB_CHARSET', 'utf8mb4');
define('WP_HOME', '${home}');
define('WP_SITEURL', '${home}');
// Application passwords need HTTPS anywhere else.
define('WP_ENVIRONMENT_TYPE', 'local');
define('WP_HTTP_BLOCK_EXTERNAL', true);
define('DISABLE_WP_CRON', true);
define('WP_DEFAULT_THEME', 'bare');
$table_prefix = 'wp_';
function has_fault($name) { return file_exists('${root}/' . $name); }
if (has_fault('strip-authorization')) unset($_SERVER['HTTP_AUTHORIZATION'], $_SERVER['PHP_AUTH_USER'], $_SERVER['PHP_AUTH_PW']);
if (!defined('ABSPATH')) define('ABSPATH', __DIR__ . '/');
require_once ABSPATH . 'wp-settings.php';`;

const plugin = (root) => `<?php
add_filter('pre_http_request', fn() => new WP_Error('offline', 'This WordPress calls nobody.'));
add_filter('pre_wp_mail', '__return_true');
add_filter('wp_is_application_passwords_available', fn($is) => $is && !has_fault('passwords-off'));
// The post is saved, and the caller sees a gateway's error.
add_action('rest_after_insert_post', function () {
  if (!has_fault('lose-answer')) return;
  unlink('${root}/lose-answer');
  http_response_code(504);
  exit('Gateway Timeout');
});`;

const THEME = `<html><head><?php wp_head(); ?></head><body><?php while (have_posts()) { the_post(); the_title('<h1>', '</h1>'); the_content(); }`;

/** Debian's WordPress in a folder of a site on loopback, with a MariaDB of its own that has no port. */
export async function startRealWordPress() {
  if (!existsSync(SOURCE)) throw new Error(`WordPress is not installed. Run: ${PACKAGES}`);
  const root = mkdtempSync(path.join(tmpdir(), 'pagetide-wordpress-'));
  const blog = `${root}/www/blog`;
  const children = [];

  async function stop() {
    const running = children.filter((child) => child.exitCode === null);
    await Promise.all(running.map((child) => child.kill() && once(child, 'exit')));
    rmSync(root, { recursive: true, force: true });
  }

  async function start(command, args, ready) {
    const child = spawn(command, args, { env: { PATH: `${process.env.PATH}:/usr/sbin` } });
    children.push(child);
    let output = '';
    child.stderr.on('data', (chunk) => (output += chunk));
    await once(child, 'spawn');
    while (!ready.test(output)) {
      if (child.exitCode !== null) throw new Error(`${command} exited:\n${output}`);
      await sleep(100);
    }
    return ready.exec(output);
  }

  /** Runs PHP inside WordPress, and gives what it returns. */
  const php = (code, before = '') => {
    const script = `$_SERVER['HTTP_HOST'] = '127.0.0.1'; ${before} require '${blog}/wp-load.php'; echo json_encode((function () { ${code} })());`;
    return JSON.parse(execFileSync('php', ['-d', 'error_reporting=1', '-r', script]).toString());
  };

  try {
    const database = [
      '--no-defaults',
      `--datadir=${root}/db`,
      `--user=${userInfo().username}`,
      '--innodb-log-file-size=8M',
    ];
    execFileSync('mariadb-install-db', [...database, '--skip-test-db', '--force'], { stdio: 'pipe' });
    mkdirSync(`${root}/db/wordpress`);
    await start(
      'mariadbd',
      [...database, `--socket=${root}/db.sock`, '--skip-networking', '--skip-grant-tables'],
      /ready for connections/,
    );

    mkdirSync(`${root}/www`);
    // Debian's tree links to other packages' files, which Node's own copy leaves as links.
    execFileSync('cp', ['-RL', SOURCE, blog]);
    const [, host] = await start(
      'php',
      ['-d', 'error_reporting=1', '-S', '127.0.0.1:0', '-t', `${root}/www`],
      /http:\/\/(127\.0\.0\.1:\d+)/,
    );
    const url = `http://${host}/blog`;
    const files = {
      'wp-config.php': config(root, url),
      'wp-content/mu-plugins/test.php': plugin(root),
      'wp-content/themes/bare/style.css': '/* Theme Name: Bare */',
      'wp-content/themes/bare/index.php': THEME,
    };
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(path.dirname(`${blog}/${name}`), { recursive: true });
      writeFileSync(`${blog}/${name}`, content);
    }
    const install = `require ABSPATH . 'wp-admin/includes/upgrade.php'; wp_install('Field notes', 'owner', 'owner@example.com', true);`;
    php(install, `define('WP_INSTALLING', true);`);
    const passwords = php(`foreach (['administrator', 'author', 'contributor', 'subscriber'] as $role) {
      $id = wp_insert_user(['user_login' => $role, 'user_pass' => 'the sign-in password', 'role' => $role]);
      $made = WP_Application_Passwords::create_new_application_password($id, ['name' => 'Pagetide']);
      $all[$role] = WP_Application_Passwords::chunk_password($made[0]);
    } return $all;`);
    return {
      url,
      php,
      stop,
      version: php(`return get_bloginfo('version') . ' on PHP ' . PHP_VERSION;`),
      env: { PAGETIDE_FETCH_ALLOW: host },
      login: (username) => ({ url, username, applicationPassword: passwords[username] }),
      setFault: (name, isOn = true) => (isOn ? writeFileSync(`${root}/${name}`, '') : rmSync(`${root}/${name}`)),
      setPermalinks: (form) =>
        php(`$GLOBALS['wp_rewrite']->set_permalink_structure('${form}'); flush_rewrite_rules(false);`),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
