export * from '@formula77/elementary';
