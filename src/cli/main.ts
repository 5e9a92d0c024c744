#!/usr/bin/env node
import { Command } from 'commander';

const program = new Command('cflp');
program.command('serve').action(async () => {
  const { serve } = await import('../http/serve.js');
  await serve();
});
await program.parseAsync();
