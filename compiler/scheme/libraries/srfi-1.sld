;; SRFI 1, lists. The prelude has nearly all of it. A name that ends in ! is allowed to reuse its
;; argument but need not, so here it is the pure procedure.

(define-library (srfi 1)
  (export
   cons list xcons cons* make-list list-tabulate list-copy circular-list iota
   pair? null? proper-list? circular-list? dotted-list? not-pair? null-list? list=
   car cdr caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr caaaar caaadr caadar
   caaddr cadaar cadadr caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr
   list-ref first second third fourth fifth sixth seventh eighth ninth tenth car+cdr
   take drop take-right drop-right split-at last last-pair
   length length+ append concatenate reverse append-reverse
   zip unzip1 unzip2 unzip3 unzip4 unzip5 count
   fold unfold pair-fold reduce fold-right unfold-right pair-fold-right reduce-right
   map for-each append-map pair-for-each filter-map map-in-order
   filter partition remove
   member memq memv find find-tail any every list-index take-while drop-while span break
   delete delete-duplicates
   assoc assq assv alist-cons alist-copy alist-delete
   lset<= lset= lset-adjoin lset-union lset-intersection lset-difference lset-xor
   lset-diff+intersection
   set-car! set-cdr!

   (rename take take!) (rename drop-right drop-right!) (rename split-at split-at!)
   (rename append append!) (rename concatenate concatenate!) (rename reverse reverse!)
   (rename append-reverse append-reverse!) (rename append-map append-map!) (rename map map!)
   (rename filter filter!) (rename partition partition!) (rename remove remove!)
   (rename take-while take-while!) (rename span span!) (rename break break!)
   (rename delete delete!) (rename delete-duplicates delete-duplicates!)
   (rename alist-delete alist-delete!) (rename lset-union lset-union!)
   (rename lset-intersection lset-intersection!) (rename lset-difference lset-difference!)
   (rename lset-xor lset-xor!) (rename lset-diff+intersection lset-diff+intersection!))

  (begin
    (define pair-for-each
      (case-lambda
        ((f xs) (for-each f (%tails xs)))
        ((f . lists) (for-each (lambda (row) (apply f row)) (%rows (map %tails lists))))))))
